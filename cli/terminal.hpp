#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace arrivalsim {

/// `text` with control characters spelled out, so that a name cannot steer the terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// `text` as one word for a shell.
[[nodiscard]] std::string shell_word(std::string_view text);

void print_error(std::string_view message);
void print_warning(std::string_view message);

using Table = std::vector<std::vector<std::string>>;

/// To standard output, in columns. The first `left_aligned` are flush left, and the rest flush right.
void print_table(const Table& rows, std::size_t left_aligned = 1);

/// A bar on standard error, if that is a terminal. It wipes itself when it goes.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void operator()(std::size_t done, std::size_t wanted);

 private:
  std::string label_;
  bool on_terminal_;
  std::chrono::steady_clock::time_point drawn_;
};

}  // namespace arrivalsim
