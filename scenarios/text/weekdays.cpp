#include "scenarios/text/weekdays.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <tuple>
#include <utility>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t week = 7;

/// From Monday, in English, German, French, Spanish, Russian, Japanese, Chinese and Korean.
constexpr std::array<std::string_view, week> day_spellings{
    "1 monday mon mo montag lundi lun lunes пн 月 一 월",
    "2 tuesday tues tue tu dienstag di mardi martes mar вт 火 二 화",
    "3 wednesday weds wed we mittwoch mi mercredi mer miércoles miercoles mié mie ср 水 三 수",
    "4 thursday thurs thur thu th donnerstag do jeudi jeu jueves jue чт 木 四 목",
    "5 friday fri fr freitag vendredi ven viernes vie пт 金 五 금",
    "6 saturday sat sa samstag samedi sam sábado sabado sáb sab сб 土 六 토",
    "7 sunday sun su sonntag so dimanche dim domingo dom вс 日 天 七 일"};

/// What may stand between two days, or around one.
constexpr std::string_view day_fillers = ", ; / | . _ + & · 、 ・ [ ] ' \" and 曜日 曜 星期 周 週 요일";
constexpr std::string_view range_marks = "- – — ~ 〜 to through thru 至";

/// The length of the longest of `words` that `text` starts with, or 0.
std::size_t leading_word(std::string_view text, std::string_view words) {
  std::size_t longest = 0;
  for (const std::string_view word : split(words, ' ')) {
    if (text.starts_with(word)) longest = std::max(longest, word.size());
  }
  return longest;
}

/// Seven marks, each of which is a blank or else one of those that `may_be` gives for its place.
std::optional<Weekdays> by_place(std::string_view marks, std::string_view blanks, std::string_view may_be) {
  Weekdays days;
  for (std::size_t day = 0; day < week; ++day) {
    days[day] = marks[day] == may_be[day];
    if (!days[day] && blanks.find(marks[day]) == std::string_view::npos) return std::nullopt;
  }
  return days;
}

std::optional<Weekdays> letters_from_sunday(std::string_view marks) {
  const auto days = marks.size() == week ? by_place(marks, ".-_", "smtwtfs") : std::nullopt;
  return days ? std::optional(*days >> 1 | *days << (week - 1)) : std::nullopt;
}

std::optional<Weekdays> from_seven_marks(std::string_view marks) {
  if (marks.size() != week) return std::nullopt;
  if (const auto days = by_place(marks, ".-_0*x ", "1234567")) return days;
  for (const std::string_view may_be : {"1111111", "yyyyyyy", "xxxxxxx", "mtwtfss"}) {
    if (const auto days = by_place(marks, ".-_0n", may_be)) return days;
  }
  return letters_from_sunday(marks);
}

/// Days and ranges of days, one after another. No day may come twice, as it would in a mask or a count.
std::optional<Weekdays> from_list(std::string_view text) {
  Weekdays days;
  std::optional<std::size_t> last;
  // In "1-3-5" and "mon-wed-fri" the dashes only part the days.
  const bool has_ranges =
      std::ranges::count(text, '-') < 2 || text.find_first_of(",; ") != std::string_view::npos;
  bool is_range = false;
  while (!text.empty()) {
    std::size_t day = 0;
    std::size_t length = 0;
    for (std::size_t next = 0; next < week; ++next) {
      if (const std::size_t own = leading_word(text, day_spellings[next]); own > length)
        std::tie(day, length) = std::pair(next, own);
    }
    const std::size_t filler = text.front() == ' ' ? 1 : leading_word(text, day_fillers);
    if (const std::size_t mark = leading_word(text, range_marks); mark > length) {
      if (has_ranges && (!last || std::exchange(is_range, true))) return std::nullopt;
      length = mark;
    } else if (length > 0) {
      if (days[day]) return std::nullopt;
      for (std::size_t between = last.value_or(day); is_range && between != day;
           between = (between + 1) % week)
        days.set(between);
      days.set(day);
      last = day;
      is_range = false;
    } else if (filler == 0) {
      return std::nullopt;
    }
    text.remove_prefix(length > 0 ? length : filler);
  }
  return is_range ? std::nullopt : std::optional(days);
}

std::optional<Weekdays> from_words(std::string_view text) {
  const auto is_one_of = [&](std::string_view words) {
    return std::ranges::count(split(words, '|'), text) > 0;
  };
  if (is_one_of(
          "daily|dly|every day|everyday|all|all days|täglich|quotidien|diario|ежедневно|毎日|每天|每日|매일"))
    return Weekdays{0b1111111};
  if (is_one_of("weekdays|weekday")) return Weekdays{0b0011111};
  if (is_one_of("weekends|weekend")) return Weekdays{0b1100000};
  if (text.starts_with("daily ")) text.remove_prefix(6);
  const std::size_t exception = leading_word(text, "except exc ex x");
  const std::optional<Weekdays> days = from_list(text.substr(exception));
  if (!days || days->none()) return std::nullopt;
  return exception > 0 ? ~*days : *days;
}

}  // namespace

bool starts_on_sunday(std::string_view text) {
  return letters_from_sunday(folded(text)).value_or(Weekdays{}).reset(5).any();
}

std::optional<Weekdays> read_weekdays(std::string_view text, bool from_sunday) {
  constexpr std::size_t longest = 100;
  if (text.size() > longest) return std::nullopt;
  std::string spelled = folded(narrowed(text));
  if (spelled.starts_with('\'') && spelled.size() == week + 1) spelled.erase(0, 1);
  std::optional<Weekdays> days = from_sunday ? letters_from_sunday(spelled) : std::nullopt;
  if (!days) days = from_seven_marks(spelled);
  if (!days) {
    // A spreadsheet turns 0204000 into 204000, and a data frame turns that into 204000.0.
    if (spelled.ends_with(".0") && is_digits(spelled.substr(0, spelled.size() - 2)))
      spelled.resize(spelled.size() - 2);
    if (is_digits(spelled) && spelled.size() <= week)
      days = by_place(std::string(week - spelled.size(), '0') + spelled, "0", "1234567");
  }
  if (!days) {
    std::string marks = spelled;
    std::erase_if(marks, [](char mark) { return mark == ' ' || mark == ','; });
    days = from_seven_marks(marks);
  }
  if (!days) days = from_words(spelled);
  return days && days->any() ? days : std::nullopt;
}

}  // namespace arrivalsim
