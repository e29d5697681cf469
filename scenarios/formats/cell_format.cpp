#include "scenarios/formats/cell_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "scenarios/text/day_time.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// The first section of a format's code, without its literal text, colours and locales.
std::string format_letters(std::string_view code) {
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char letter = code[at];
    if (letter == '\\' || letter == '_' || letter == '*') {
      ++at;
    } else if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(code.find(letter == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (letter == '[' && inside.find_first_not_of("hms") == std::string_view::npos) letters += 'h';
      at = end;
    } else {
      letters += letter;
    }
  }
  return letters;
}

}  // namespace

CellFormat CellFormat::built_in(std::size_t id) {
  const auto within = [=](std::size_t first, std::size_t last) { return first <= id && id <= last; };
  // Those from 27 to 36 and from 50 on are East Asian.
  return {within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58),
          within(18, 22) || within(32, 33) || within(45, 47)};
}

CellFormat CellFormat::from_code(std::string_view code) {
  const std::string letters = format_letters(folded(code));
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  if (has("0#?") && !has("hs")) {
    const bool only_pads = letters.size() <= 8 && letters.find_first_not_of("0:") == std::string::npos;
    return {false, false, only_pads ? static_cast<std::size_t>(std::ranges::count(letters, '0')) : 0};
  }
  if (letters == "standard") return {};  // "General", as some programs translate it.
  return {has("yd"), has("hs")};
}

std::string CellFormat::text_of(std::string_view number, bool from_1904) const {
  namespace chrono = std::chrono;
  constexpr double last_day = 2'958'465;  // 9999-12-31.
  if (number.ends_with(".0")) number.remove_suffix(2);
  const bool is_whole = number.find_first_not_of("0123456789") == std::string_view::npos;
  if (!shows_date && !shows_clock && is_whole)
    return std::string(least_digits - std::min(least_digits, number.size()), '0').append(number);
  const std::optional<double> value = parse_real(number);
  if (!value) return std::string(number);
  if ((!shows_date && !shows_clock) || *value < 0 || *value > last_day) return fmt::format("{:.15g}", *value);

  const Seconds time{std::llround(*value * 86'400)};
  // So few days are no date, but a clock, or one that has run past midnight.
  if (*value < 1 || (!shows_date && *value < 3))
    return time > chrono::days{1} ? day_time_text(time - chrono::days{1}) + " next day" : day_time_text(time);
  // Spreadsheets count a 29 February 1900, which never was.
  const chrono::days correction{from_1904 ? 1462 : *value < 61 ? 1 : 0};
  const chrono::sys_seconds instant{Seconds{spreadsheet_epoch_seconds} + correction + time};
  const auto midnight = chrono::floor<chrono::days>(instant);
  std::string text = iso_date(midnight);
  if (shows_clock || instant != midnight) text.append(1, ' ').append(day_time_text(instant - midnight));
  return text;
}

}  // namespace arrivalsim
