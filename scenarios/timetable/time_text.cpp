#include "scenarios/timetable/time_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <string>

#include "scenarios/formats/cell_format.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/east_asian_time.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;
using chrono::seconds;

constexpr const char* not_a_time = "is not a date or time; write it as 16:25, 2017-07-18 or 2017-07-18 16:25";
constexpr const char* no_such_date = "is not a date of the calendar, from 1899 to 2199";
constexpr const char* no_such_clock = "is not a time of day, from 00:00 to 24:00 or 12:00 AM to 11:59 PM";
constexpr const char* unclear_number =
    "could be a spreadsheet's day number, a count of seconds or packed digits; format it as 16:25, "
    "2017-07-18 or 2017-07-18 16:25, or give its unit in the key time_unit";
constexpr const char* unclear_decimal =
    "could be decimal hours, a spreadsheet's days, or hours and minutes; format it as 16:25 or "
    "2017-07-18 16:25, or give its unit in the key time_unit";
constexpr const char* too_many_units =
    "is over 48 hours in the unit of time_unit; count from each date's own midnight, or correct that key";
constexpr const char* unclear_thousands =
    "could be a thousand minutes or more, or a fraction; write it without the point, or with other decimals";
constexpr const char* rounded_number =
    "is a number that a spreadsheet has rounded; export the column again as dates and times";
constexpr const char* unclear_ending =
    "ends in something other than Z, UTC or an offset such as +02:00; a zone's abbreviation, a range "
    "or a day mark such as +1 can mean several things";

constexpr std::array<std::string_view, 12> month_names{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekday_names{"monday", "tuesday",  "wednesday", "thursday",
                                                        "friday", "saturday", "sunday"};

int with_century(int short_year) { return short_year + (short_year < 70 ? 2000 : 1900); }

/// For at most 18 digits.
std::int64_t value_of(std::string_view digits) {
  std::int64_t value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

/// A place in folded text. Copying it is how a reader backs out of a form that does not fit.
struct Cursor {
  std::string_view rest;

  bool take(std::string_view word) {
    if (!rest.starts_with(word)) return false;
    rest.remove_prefix(word.size());
    return true;
  }
  bool take_one_of(std::string_view marks) {
    return !rest.empty() && marks.find(rest.front()) != std::string_view::npos && take(rest.substr(0, 1));
  }
  void skip(std::string_view marks) {
    rest.remove_prefix(std::min(rest.find_first_not_of(marks), rest.size()));
  }
  std::string_view take_while(bool (*fits)(char)) {
    const std::string_view run{rest.begin(), std::find_if_not(rest.begin(), rest.end(), fits)};
    rest.remove_prefix(run.size());
    return run;
  }
  std::string_view digits() { return take_while(is_digit); }

  /// Takes one of `names`, whole or cut to three letters or more. Returns its number from 1, or 0.
  unsigned name(std::span<const std::string_view> names) {
    auto ahead = *this;
    const auto word = ahead.take_while(is_letter);
    for (unsigned i = 0; word.size() >= 3 && i < names.size(); ++i) {
      if (!names[i].starts_with(word)) continue;
      *this = ahead;
      return i + 1;
    }
    return 0;
  }
};

bool is_short(std::string_view digits) { return digits.size() == 1 || digits.size() == 2; }

std::optional<WrittenDate> date_of(std::string_view year, std::int64_t first, std::int64_t second,
                                   bool ordered) {
  if (year.size() != 2 && year.size() != 4) return std::nullopt;
  auto number = static_cast<int>(value_of(year));
  if (year.size() == 2) number = with_century(number);
  return WrittenDate{number, static_cast<unsigned>(first), static_cast<unsigned>(second), ordered};
}

std::optional<WrittenDate> packed_date(std::string_view digits) {
  const auto year = digits.size() - 4;
  return date_of(digits.substr(0, year), value_of(digits.substr(year, 2)), value_of(digits.substr(year + 2)),
                 true);
}

bool exists(const std::optional<WrittenDate>& date) {
  return date && (date->read(true) || date->read(false));
}

/// Jul 18, 2017 and 18-Jul-2017, 18JUL17 or 2017-Jul-18.
std::optional<WrittenDate> take_named_date(Cursor& at) {
  constexpr std::string_view gaps = " -./,";
  const auto take_number = [&] {
    at.skip(gaps);
    const auto number = at.digits();
    for (const auto* ordinal : {"st", "nd", "rd", "th"}) {
      if (!number.empty() && at.take(ordinal)) break;
    }
    return number;
  };
  auto day = take_number();
  at.skip(gaps);
  const auto month = at.name(month_names);
  if (month == 0) return std::nullopt;
  if (day.empty()) day = take_number();
  auto year = take_number();
  if (day.size() == 4) std::swap(day, year);
  // In "18 Jul 16:25", the 16 is no year.
  if (!is_short(day) || (year.size() == 2 && at.rest.starts_with(':'))) return std::nullopt;
  return date_of(year, month, value_of(day), true);
}

/// 2017-07-18, 20170718, 07/18/2017 and 18. 7. 2017.
std::optional<WrittenDate> take_numeric_date(Cursor& at) {
  const auto a = at.digits();
  if (a.size() == 8) return packed_date(a);
  const auto mark = at.rest.substr(0, 1);
  if (!at.take_one_of("-./")) return std::nullopt;
  if (mark == ".") at.skip(" ");
  const auto b = at.digits();
  if (!is_short(b) || !at.take(mark)) return std::nullopt;
  const bool spaced = mark == "." && at.take(" ");
  const auto c = at.digits();
  if (mark == ".") at.take(".");
  if (a.size() == 4 && is_short(c)) return date_of(a, value_of(b), value_of(c), true);
  // In "18.07. 16:25", the 16 is no year.
  if (!is_short(a) || (spaced && c.size() != 4)) return std::nullopt;
  auto date = date_of(c, value_of(a), value_of(b), false);
  if (date) date->short_year = a.size() == 2 && c.size() == 2;
  return date;
}

std::optional<WrittenDate> take_date(Cursor& at) {
  auto start = at;
  if (start.name(weekday_names) != 0) start.skip(" ,.");
  for (const auto form : {take_numeric_date, take_named_date}) {
    auto ahead = start;
    if (const auto date = form(ahead)) {
      at = ahead;
      return date;
    }
  }
  return std::nullopt;
}

struct ClockText {
  std::string_view hours, minutes, seconds;
  enum class Half { none, am, pm } half = Half::none;
  /// Of a second. It is dropped, unless it is only a float's way to miss the next second.
  std::string_view fraction = {};

  [[nodiscard]] std::optional<chrono::seconds> read() const {
    auto hour = value_of(hours);
    if (half != Half::none) {
      if (hour > 12 || (hour == 0 && half == Half::pm)) return std::nullopt;
      hour = hour % 12 + (half == Half::pm ? 12 : 0);
    }
    const auto minute = value_of(minutes);
    const auto second = value_of(seconds);
    const chrono::seconds clock{hour * 3600 + minute * 60 + second + (fraction.starts_with("99999") ? 1 : 0)};
    return minute < 60 && second < 60 && clock <= 24h ? std::optional{clock} : std::nullopt;
  }
};

/// From hhmm or hhmmss, with or without its leading zeros.
ClockText packed_clock(std::string_view digits) {
  const auto split = digits.size() > 4 ? 2 : digits.size() - std::min<std::size_t>(digits.size(), 2);
  return {digits.substr(0, split), digits.substr(split, 2), digits.size() > 4 ? digits.substr(4) : ""};
}

ClockText::Half take_half(Cursor& at) {
  auto ahead = at;
  ahead.skip(" ");
  const auto half = ahead.rest.starts_with('p') ? ClockText::Half::pm : ClockText::Half::am;
  if (!ahead.take_one_of("ap")) return ClockText::Half::none;
  ahead.skip(". ");
  if (!ahead.take("m")) return ClockText::Half::none;
  ahead.take(".");
  at = ahead;
  return half;
}

/// 16:25, 16h25, 1625 and 4:25 PM. Only `after_date` are 16.25 and 162500 surely times of day.
std::optional<ClockText> take_clock(Cursor& at, bool after_date) {
  ClockText clock{at.digits(), {}, {}};
  const auto mark = at.rest.substr(0, 1);
  if (clock.hours.size() == 4 || (clock.hours.size() == 6 && after_date) ||
      (clock.hours.size() == 3 && at.rest == "z")) {
    clock = packed_clock(clock.hours);
  } else if (!is_short(clock.hours)) {
    return std::nullopt;
  } else if (at.take_one_of(":.h")) {
    clock.minutes = at.digits();
    if (clock.minutes.size() != 2) return std::nullopt;
    if (at.take(mark)) {
      clock.seconds = at.digits();
      if (clock.seconds.size() != 2) return std::nullopt;
    }
  }
  if (!clock.seconds.empty() && at.take_one_of(".,")) {
    clock.fraction = at.digits();
    if (clock.fraction.empty()) return std::nullopt;
  }
  clock.half = take_half(at);
  const bool needs_half = clock.minutes.empty() || (mark == "." && !after_date);
  if (needs_half && clock.half == ClockText::Half::none) return std::nullopt;
  return clock;
}

/// Z, UTC, +02, +0200, +02:00 and UTC+2. Leaves the cursor where it was if there is none.
std::optional<seconds> take_offset(Cursor& at) {
  auto ahead = at;
  ahead.skip(" ");
  const bool named = ahead.take("z") || ahead.take("utc") || ahead.take("gmt");
  const int sign = ahead.rest.starts_with('+') ? 1 : -1;
  if (!ahead.take_one_of("+-") && !ahead.take("\u2212")) {
    if (!named) return std::nullopt;
    at = ahead;
    return 0s;
  }
  auto hours = ahead.digits();
  std::string_view minutes = "00";
  if (hours.size() == 4) {
    minutes = hours.substr(2);
    hours.remove_suffix(2);
  } else if (ahead.take(":")) {
    minutes = ahead.digits();
  }
  if (!(hours.size() == 2 || (named && hours.size() == 1)) || value_of(hours) > 14) return std::nullopt;
  if (minutes != "00" && minutes != "30" && minutes != "45") return std::nullopt;
  // As some programs write it: +0200 CEST, +02:00[Europe/Prague] or +0000 (UTC).
  if (ahead.rest.ends_with(']') && ahead.take("[")) ahead.rest = {};
  if (ahead.rest.ends_with(')') && ahead.take(" (")) ahead.rest = {};
  if (ahead.rest.ends_with('t') || ahead.rest == " utc") {
    if (auto name = ahead; name.take(" ") && name.take_while(is_letter).size() <= 5 && name.rest.empty())
      ahead = name;
  }
  at = ahead;
  return seconds{sign * (value_of(hours) * 3600 + value_of(minutes) * 60)};
}

TimeText refused(const char* fault) {
  TimeText result;
  result.fault = fault;
  return result;
}

TimeText checked(const std::optional<WrittenDate>& date, const std::optional<ClockText>& clock) {
  if (date && !exists(date)) return refused(no_such_date);
  TimeText result;
  result.date = date;
  if (!clock) return date ? result : refused(not_a_time);
  result.clock = clock->read();
  result.twelve_hour = clock->half != ClockText::Half::none;
  return result.clock ? result : refused(no_such_clock);
}

TimeText from_unix(std::string_view digits) {
  const chrono::sys_seconds instant{seconds{value_of(digits)}};
  const auto midnight = chrono::floor<chrono::days>(instant);
  const chrono::year_month_day day{midnight};
  TimeText result;
  result.date = WrittenDate{int{day.year()}, unsigned{day.month()}, unsigned{day.day()}};
  result.clock = instant - midnight;
  result.offset = 0s;
  return exists(result.date) ? result : refused(unclear_number);
}

bool is_packed_date_and_clock(std::string_view ten_digits) {
  return (exists(packed_date(ten_digits.substr(0, 6))) && packed_clock(ten_digits.substr(6)).read()) ||
         (exists(packed_date(ten_digits.substr(0, 8))) && value_of(ten_digits.substr(8)) <= 24);
}

/// The count of digits tells the senses apart: none of these lengths has two likely ones, but for 10.
TimeText from_whole_number(std::string_view digits) {
  const auto size = digits.size();
  auto result = refused(unclear_number);
  if (size <= 4) {
    result = checked(std::nullopt, packed_clock(digits));
  } else if (size == 8 || size == 12 || size == 14) {
    const auto packed = checked(packed_date(digits.substr(0, 8)),
                                size > 8 ? std::optional{packed_clock(digits.substr(8))} : std::nullopt);
    if (packed.fault == nullptr) result = packed;
  } else if ((size == 9 || size == 10) && digits.front() != '0') {
    result = from_unix(digits);
    result.could_be_packed = size == 10 && is_packed_date_and_clock(digits);
  } else if ((size == 13 || size == 16 || size == 19) && digits.front() == '1') {
    result = from_unix(digits.substr(0, 10));  // Milli-, micro- or nanoseconds.
  }
  result.digits = size;
  return result;
}

/// Nothing if `at` holds more than a number.
std::optional<TimeText> read_number(Cursor at) {
  const auto whole = at.digits();
  if (whole.empty()) return std::nullopt;
  const auto fraction = at.take_one_of(".,") ? at.digits() : std::string_view{};
  if (at.take("e+")) return refused(rounded_number);
  if (!at.rest.empty()) return std::nullopt;
  // Data frames write 0046 as 46.0 when the column has gaps. 16.00 is likelier four in the afternoon.
  const bool is_whole = fraction.find_first_not_of('0') == std::string_view::npos &&
                        (fraction.size() < 2 || (whole.size() > 2 && fraction.size() != 3));
  if (is_whole || whole.size() == 10) return from_whole_number(whole);
  return refused(unclear_decimal);
}

TimeText read_date_and_clock(Cursor at) {
  auto date = take_date(at);
  if (date) {
    if (at.rest.empty()) return checked(date, std::nullopt);
    if (!at.take(" at ") && !at.take(" - ") && !at.take(", ") && !at.take_one_of("t _:"))
      return refused(not_a_time);
  }
  const auto clock = take_clock(at, date.has_value());
  if (!clock) return refused(not_a_time);

  // "06:00-07:00" is likelier a range than an offset.
  const bool range = !date && clock->seconds.empty() && trimmed(at.rest).starts_with('-');
  const auto offset = range ? std::nullopt : take_offset(at);
  const bool is_next_day = !date && at.take(" next day");
  if (!date && (at.take(", ") || at.take(" "))) date = take_date(at);
  if (!at.rest.empty()) return refused(unclear_ending);

  auto result = checked(date, clock);
  if (result.fault == nullptr) result.offset = offset;
  if (result.clock && is_next_day) *result.clock += 24h;
  return result;
}

TimeText read_hours_and_minutes(std::string_view text) {
  const std::size_t point = text.find_first_of(".,");
  if (point > 2 || (point + 2 != text.size() && point + 3 != text.size()) || text.substr(point + 1) == "0")
    return read_time_text(text);
  std::string clock(text);
  clock.resize(point + 3, '0');  // A spreadsheet shows 9.30 as 9.3.
  clock[point] = ':';
  return read_time_text(clock);
}

TimeText read_counted_time(std::string_view text, seconds unit) {
  const std::optional<double> count = parse_real(plain_number(text).value_or(narrowed(text)));
  if (unit == 1min && count >= 1 && count < 3 && text.size() == 5 && text[1] == '.')
    return refused(unclear_thousands);
  if (!count || *count < 0 || *count >= 1e8) return read_time_text(text);
  const seconds time{std::llround(*count * static_cast<double>(unit.count()))};
  if (unit == 24h && time > 72h) {
    const seconds unix_time = time + seconds{spreadsheet_epoch_seconds};
    TimeText result = unix_time >= 0s && *count < 1e6 ? from_unix(std::to_string(unix_time.count()))
                                                      : refused(no_such_date);
    result.offset.reset();
    return result;
  }
  if (time > 48h) return refused(too_many_units);
  TimeText result;
  result.clock = time;
  return result;
}

/// A whole number, perhaps with the East Asian `marks` for its part of a date.
std::optional<unsigned> date_part(std::string_view text, std::string_view marks, unsigned most) {
  for (const std::string_view mark : split(marks, ' ')) {
    if (text.ends_with(mark)) text.remove_suffix(mark.size());
  }
  return whole_number(text, most);
}

}  // namespace

std::optional<chrono::sys_days> WrittenDate::read(bool day_first) const {
  const bool swapped = day_first && !ordered;
  const chrono::year_month_day date{chrono::year{year}, chrono::month{swapped ? second : first},
                                    chrono::day{swapped ? first : second}};
  if (!date.ok() || year < 1899 || year > 2199) return std::nullopt;
  return chrono::sys_days{date};
}

std::optional<chrono::sys_days> WrittenDate::read_year_first() const {
  if (!short_year) return std::nullopt;
  return WrittenDate{with_century(static_cast<int>(first)), second, static_cast<unsigned>(year % 100)}.read(
      false);
}

TimeText read_time_text(std::string_view text) {
  constexpr std::size_t longest = 100;
  if (text.size() > longest) return refused(not_a_time);
  auto lower_case = folded(text);
  if (!is_ascii(lower_case)) lower_case = in_western_spelling(lower_case);
  Cursor at{lower_case};
  // Two ways to keep a spreadsheet from dropping the zero of 0600.
  if (at.rest.size() > 2 && at.rest.ends_with('"') && at.take("=\"")) at.rest.remove_suffix(1);
  at.take("'");

  if (const auto number = read_number(at)) return *number;
  return read_date_and_clock(at);
}

std::string_view start_of_range(std::string_view cell) {
  for (const std::string_view mark : {"-", "–", "~", "〜", "～", " to "}) {
    const std::size_t at = cell.find(mark);
    if (at > 9) continue;
    const std::string_view start = trimmed(cell.substr(0, at));
    const TimeText first = read_time_text(start);
    const TimeText last = read_time_text(cell.substr(at + mark.size()));
    if (first.clock && last.clock && !last.date && start.size() <= 5) return start;
  }
  return cell;
}

TimeText read_time_in_unit(std::string_view text, std::optional<TimeUnit> unit) {
  constexpr std::array<seconds, 4> lengths{1s, 1min, 1h, 24h};
  if (!unit) return read_time_text(text);
  return unit == TimeUnit::hhmm ? read_hours_and_minutes(text)
                                : read_counted_time(text, lengths.at(static_cast<std::size_t>(*unit)));
}

TimeText read_date_cell(std::string_view text, std::optional<TimeUnit> unit, std::optional<int> year) {
  const bool is_day_number = whole_number(text, 80'000) > 20'000U;
  if (is_day_number ||
      (unit == TimeUnit::days && !(text.size() == 8 && text.find('.') == std::string_view::npos)))
    return read_time_in_unit(text, TimeUnit::days);
  const TimeText as_written = read_time_text(text);
  const std::size_t mark = text.find_first_of("-/.");
  if (as_written.fault == nullptr || !year || is_digits(text)) return as_written;
  const std::string_view gap = text.ends_with('.') ? "" : mark < text.size() ? text.substr(mark, 1) : " ";
  TimeText completed = read_time_text(fmt::format("{}{}{}", text, gap, *year));
  completed.lacks_year = true;
  return completed.date && !completed.clock ? completed : as_written;
}

std::optional<std::pair<std::string_view, std::string_view>> ends_of_period(std::string_view cell) {
  for (const std::string_view mark : {"..", " to ", " bis ", "–", "~", "～", "-", "/"}) {
    for (std::size_t at = cell.find(mark); at < 30; at = cell.find(mark, at + 1)) {
      const std::pair ends{trimmed(cell.substr(0, at)), trimmed(cell.substr(at + mark.size()))};
      const TimeText first = read_time_text(ends.first), last = read_time_text(ends.second);
      if (first.date && last.date && !first.clock && !last.clock) return ends;
    }
  }
  return std::nullopt;
}

std::optional<int> read_year(std::string_view text) {
  const auto year = static_cast<int>(date_part(text, "年 년", 2199).value_or(100));
  if (year < 100) return with_century(year);
  return year >= 1899 ? std::optional(year) : std::nullopt;
}

std::optional<unsigned> read_month(std::string_view text) {
  unsigned month = date_part(text, "月 월", 12).value_or(0);
  if (month == 0) {
    const std::string name = without_ornament(text.substr(0, 16));
    Cursor at{name};
    month = at.name(month_names);
    if (!at.rest.empty()) month = 0;
  }
  return month > 0 ? std::optional(month) : std::nullopt;
}

std::optional<unsigned> read_day_of_month(std::string_view text) {
  const std::optional<unsigned> day = date_part(text, "日 일", 31);
  return day > 0U ? day : std::nullopt;
}

std::optional<std::chrono::sys_days> read_plain_date(std::string_view text) {
  const TimeText read = read_time_text(text);
  if (read.fault != nullptr || !read.date || !read.date->ordered || read.clock) return std::nullopt;
  return read.date->read(true);
}

std::optional<std::string> as_iso_date(std::string_view text) {
  const std::optional<std::chrono::sys_days> date = read_plain_date(text);
  return date ? std::optional(iso_date(*date)) : std::nullopt;
}

}  // namespace arrivalsim
