#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace arrivalsim {

enum ExitStatus { done = 0, failure = 1, bad_input = 2, no_answer = 3 };

/// A flag such as "--days", or an operand such as "SCENARIO".
struct Parameter {
  std::string name;
  /// How help shows a flag's value. A flag without one is a switch.
  std::string value;
  std::string help;
  bool repeats = false;
  /// Only for a flag.
  bool required = false;
  /// Only for an operand, which is otherwise required.
  bool may_be_left_out = false;

  [[nodiscard]] bool is_flag() const { return name.starts_with("--"); }
};

/// What the command line gave for a command's parameters. Readers throw InputError, naming the flag.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>> values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = {}) const;

  /// A decimal number in [least, most].
  [[nodiscard]] std::optional<std::uint64_t> whole(const std::string& name, std::uint64_t least,
                                                   std::uint64_t most) const;

  /// A duration above zero, in seconds.
  [[nodiscard]] std::optional<double> seconds(const std::string& name) const;

  /// The index of the value among `words`, in any letter case.
  [[nodiscard]] std::optional<std::size_t> choice(const std::string& name,
                                                  const std::vector<std::string>& words) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

/// Help, the manual page and completion are all made from this.
struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Parameter> parameters;
  std::function<ExitStatus(const Arguments&)> run;
  /// Flags of other commands that one might expect of it, each with why it has no such flag. Help leaves them
  /// out.
  std::map<std::string, std::string> lacked_flags = {};
};

}  // namespace arrivalsim
