#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

// Errors and warnings are values. Code that acts on one reads its fields and never its text, so any wording
// can change. `text()` words them for the command line, and the Python package has words of its own.

namespace arrivalsim {

/// Where something stands in what the user supplied. Any part may be missing.
struct InputPlace {
  /// A file or folder, or a flag such as "--set".
  std::string source = {};
  /// From 1, or 0 for none.
  std::size_t line = 0;
  /// A key's path, as `planning.freeze`, or a column of a table, as `column "STA"`.
  std::string key = {};
  bool is_flag = false;

  /// As "peak.yaml:12: planning.freeze".
  [[nodiscard]] std::string text() const;
};

[[nodiscard]] inline InputPlace flag_place(std::string flag, std::string key = {}) {
  return {std::move(flag), 0, std::move(key), true};
}

/// Something that is said of a place, or of none.
struct Message {
  InputPlace place = {};
  /// What is wrong there, and what would do.
  std::string cause = {};

  /// As `peak.yaml:12: planning.frezee: unknown key; did you mean "freeze"?`.
  [[nodiscard]] std::string text() const;
};

/// The days of a run that were finished when it failed, and from which it can be resumed.
struct KeptDays {
  std::size_t days = 0;
  std::size_t wanted = 0;
  std::string folder;
};

/// All that is known of why a command failed. A new field must also pass through
/// analysis/workers/fault_bytes.cpp and python/engine/module.cpp.
struct Fault {
  InputPlace place = {};
  /// If there is a `policy`, this says what it did, as in "returned an order that breaks max_shift".
  std::string cause = {};
  /// What led to it, such as the warnings of rows that were skipped.
  std::vector<Message> details = {};
  /// The day that was being simulated, from 1.
  std::optional<std::size_t> day = std::nullopt;
  /// The user's policy that failed, and the text of the exception that it threw, if it threw one.
  std::string policy = {};
  std::optional<std::string> thrown = std::nullopt;
  std::optional<KeptDays> kept = std::nullopt;

  [[nodiscard]] std::string text() const;
};

/// A command's failure. Its `what()` is the text of its fault.
class Error : public std::runtime_error {
 public:
  explicit Error(Fault fault) : std::runtime_error(fault.text()), fault_(std::move(fault)) {}

  [[nodiscard]] const Fault& fault() const { return fault_; }

 private:
  Fault fault_;
};

/// A fault in what the user supplied.
class InputError : public Error {
 public:
  explicit InputError(Fault fault) : Error(std::move(fault)) {}
  InputError(InputPlace place, std::string cause);
  explicit InputError(Message message) : InputError(std::move(message.place), std::move(message.cause)) {}

  /// The same error, with `more` at the end of its cause.
  [[nodiscard]] InputError adding(const std::string& more) const;
};

/// The fault of an Error. Of any other exception, only the cause is known.
[[nodiscard]] Fault fault_of(const std::exception& error);

}  // namespace arrivalsim
