#include "scenarios/text/day_time.hpp"

#include <fmt/core.h>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// The value of `least` to `most` digits, or -1.
int digits_value(std::string_view digits, std::size_t least, std::size_t most) {
  if (digits.size() < least || digits.size() > most) return -1;
  int value = 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') return -1;
    value = value * 10 + (digit - '0');
  }
  return value;
}

}  // namespace

std::optional<Seconds> parse_day_time(std::string_view text) {
  const std::string spelled = folded(text);
  if (spelled == "0") return Seconds{0};
  std::string_view clock = spelled;
  const bool afternoon = clock.ends_with("pm");
  const bool twelve_hour = afternoon || clock.ends_with("am");
  if (twelve_hour) clock = trimmed(clock.substr(0, clock.size() - 2));

  int hours = -1;
  int minutes = -1;
  int seconds = 0;
  if (const std::size_t colon = clock.find(':'); colon != std::string_view::npos) {
    hours = digits_value(clock.substr(0, colon), 1, 3);
    const std::string_view rest = clock.substr(colon + 1);
    const std::size_t second_colon = rest.find(':');
    minutes = digits_value(rest.substr(0, second_colon), 2, 2);
    if (second_colon != std::string_view::npos) seconds = digits_value(rest.substr(second_colon + 1), 2, 2);
  } else if (clock.size() == 4) {
    hours = digits_value(clock.substr(0, 2), 2, 2);
    minutes = digits_value(clock.substr(2), 2, 2);
  }
  if (hours < 0 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 59) return std::nullopt;
  if (twelve_hour) {
    if (hours < 1 || hours > 12) return std::nullopt;
    hours = hours % 12 + (afternoon ? 12 : 0);
  }
  return Seconds{hours * 3600 + minutes * 60 + seconds};
}

std::string day_time_text(Seconds time) {
  const auto seconds = time.count();
  std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  if (seconds % 60 != 0) text += fmt::format(":{:02}", seconds % 60);
  return text;
}

std::string iso_date(std::chrono::sys_days day) {
  const std::chrono::year_month_day date{day};
  return fmt::format("{:04}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
}

std::string offset_text(Seconds offset) {
  return (offset.count() < 0 ? '-' : '+') + day_time_text(std::chrono::abs(offset));
}

std::string hour_text(std::int64_t hour) {
  const std::int64_t days_before = hour < 0 ? (23 - hour) / 24 : 0;
  const std::string text = fmt::format("{:02}:00", hour + 24 * days_before);
  return days_before > 0 ? fmt::format("{} (-{} d)", text, days_before) : text;
}

}  // namespace arrivalsim
