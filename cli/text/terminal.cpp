#include "cli/text/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <memory>
#include <utility>

#include "cli/text/front_end.hpp"

namespace arrivalsim {
namespace {

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

void print_message(std::string_view kind, std::string_view message) {
  std::fflush(stdout);
  std::fputs(fmt::format("{}{}\n", kind, printable(message)).c_str(), stderr);
}

class ProgressBar {
 public:
  ProgressBar() = default;
  ~ProgressBar() { wipe(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void draw(const std::string& label, std::size_t done, std::size_t wanted) {
    constexpr std::size_t length = 30;
    if (!on_terminal_) return;
    const auto now = std::chrono::steady_clock::now();
    if (is_shown_ && now - drawn_ < std::chrono::milliseconds{100}) return;
    drawn_ = now;
    is_shown_ = true;
    const std::string filled(length * done / wanted, '#');
    std::fputs(
        fmt::format("\r\033[K[{:.<{}}] {}/{} {:.28}", filled, length, done, wanted, printable(label)).c_str(),
        stderr);
  }

  void wipe() {
    if (std::exchange(is_shown_, false)) std::fputs("\r\033[K", stderr);
  }

 private:
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  bool is_shown_ = false;
  std::chrono::steady_clock::time_point drawn_;
};

}  // namespace

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("-_./=:,+").find(letter) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word(1, '\'');
  for (const char letter : printable(text))
    word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return word + '\'';
}

void print_error(const Fault& fault) {
  if (front_end()) return front_end()->fail(fault);
  Fault first_line = fault;
  first_line.details.clear();
  print_message("error: ", first_line.text());
  for (const Message& detail : fault.details) print_message("", detail.text());
}

void print_warning(const Message& message) {
  if (front_end()) return front_end()->listener.warn(message);
  print_message("warning: ", message.text());
}

void print_table(const Table& rows, std::size_t left_aligned) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], width_of(printable(row[column])));
    }
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string cell = printable(row[column]);
      const std::string padding(widths[column] - width_of(cell), ' ');
      line += (column < left_aligned ? cell + padding : padding + cell) + "  ";
    }
    fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
  }
}

Listener terminal_listener() {
  if (front_end()) return front_end()->listener;
  const auto bar = std::make_shared<ProgressBar>();
  const auto warn = [bar](const Message& message) {
    bar->wipe();
    print_warning(message);
  };
  const auto inform = [bar](const std::string& remark) {
    bar->wipe();
    print_message("", remark);
  };
  return {warn, inform, std::bind_front(&ProgressBar::draw, bar)};
}

}  // namespace arrivalsim
