#include "scenarios/text/east_asian_time.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "scenarios/text/spelling.hpp"
#include "scenarios/text/weekdays.hpp"

namespace arrivalsim {
namespace {

/// Removes one of `words` from the start of `text`, if it is there.
bool take_word(std::string_view& text, std::string_view words) {
  for (const std::string_view word : split(words, ' ')) {
    if (!text.starts_with(word)) continue;
    text = trimmed(text.substr(word.size()));
    return true;
  }
  return false;
}

/// Removes a number of up to four digits and one of the `marks` after it. Empty if `text` does not start so.
std::string_view take_marked_number(std::string_view& text, std::string_view marks) {
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789"));
  std::string_view rest = trimmed(text.substr(number.size()));
  if (number.empty() || number.size() > 4 || !take_word(rest, marks)) return {};
  text = rest;
  return number;
}

/// As 2024-3-1. Empty, with nothing taken, if `text` does not start with such a date.
std::string take_marked_date(std::string_view& text) {
  constexpr std::array<std::pair<std::string_view, int>, 3> years_before_era{
      {{"令和", 2018}, {"平成", 1988}, {"民國 民国", 1911}}};
  std::string_view rest = text;
  const auto* const era =
      std::ranges::find_if(years_before_era, [&](const auto& one) { return take_word(rest, one.first); });
  const bool has_era = era != years_before_era.end();
  const std::string year(has_era && take_word(rest, "元年") ? "1" : take_marked_number(rest, "年 년"));
  const std::string month(take_marked_number(rest, "月 월"));
  const std::string day(take_marked_number(rest, "日 号 일"));
  // A year of two digits could be of an era as well as of the century.
  if (year.empty() || month.empty() || day.empty() || (!has_era && year.size() != 4)) return {};
  text = rest;
  return (has_era ? std::to_string(era->second + std::stoi(year)) : year) + '-' + month + '-' + day;
}

/// Removes a date in plain digits, such as 2024/03/01 or 2024. 3. 1., and returns it as it stands.
std::string take_plain_date(std::string_view& text) {
  std::size_t end = 0;
  for (int part = 0; part < 3; ++part) {
    const std::size_t start = part == 0 ? 0 : text.find_first_not_of("/.- ", end);
    if (start == std::string_view::npos || start >= text.size() || !is_digit(text[start]) ||
        (part > 0 && text[end] == ' '))
      return {};
    end = std::min(text.find_first_not_of("0123456789", start), text.size());
  }
  std::string date(text.substr(0, end));
  text = trimmed(text.substr(end));
  take_word(text, ".");
  return date;
}

/// As "(金)", "金曜日" or "星期五".
void skip_weekday(std::string_view& text) {
  const bool has_brackets = text.starts_with('(');
  const std::size_t end = text.find_first_of(has_brackets ? ")" : " 0123456789");
  const std::string_view word = text.substr(0, end).substr(has_brackets ? 1 : 0);
  if (word.empty() || !read_weekdays(word)) return;
  text = trimmed(text.substr(std::min(word.size() + (has_brackets ? 2 : 0), text.size())));
}

/// Takes 9時5分 as 9:05. Empty, with nothing taken, if `text` does not start with such a clock.
std::string take_marked_clock(std::string_view& text) {
  std::string clock(take_marked_number(text, "時 时 点 點 시"));
  if (clock.empty()) return clock;
  const auto add = [&](std::string_view part) {
    clock.append(1, ':').append(2 - std::min<std::size_t>(part.size(), 2), '0').append(part);
  };
  add(is_digits(text) ? std::exchange(text, "") : take_marked_number(text, "分 분"));
  add(take_marked_number(text, "秒 초"));
  return clock;
}

}  // namespace

std::string in_western_spelling(std::string_view text) {
  std::string narrow = folded(narrowed(text));
  std::string_view rest = narrow;
  std::string result = take_marked_date(rest);
  if (result.empty()) result = take_plain_date(rest);
  // As in 2024-03-01T09:05−03:00, where only the minus is not ASCII.
  if (rest.starts_with('t')) return narrow;
  if (!result.empty()) skip_weekday(rest);
  const bool is_morning = take_word(rest, "午前 上午 오전");
  const bool is_afternoon = take_word(rest, "午後 下午 오후");
  std::string clock = take_marked_clock(rest);
  clock += rest;
  // In Japan, the hour after noon is hour 0.
  if (is_afternoon && (clock.starts_with("0:") || clock.starts_with("00:")))
    clock.replace(0, clock.find(':'), "12");
  if (is_morning || is_afternoon) clock += is_afternoon ? " pm" : " am";
  return result + (result.empty() || clock.empty() ? "" : " ") + clock;
}

}  // namespace arrivalsim
