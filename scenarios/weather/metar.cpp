#include "scenarios/weather/metar.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>
#include <vector>

#include "scenarios/text/spelling.hpp"
#include "scenarios/weather/measures.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// What CAVOK and 9999 stand for, in metres.
constexpr double clear_visibility = 10'000;

std::string in_capitals(std::string_view text) {
  std::string capitals(text);
  for (char& letter : capitals)
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return capitals;
}

/// From `least` to `most` digits, and nothing else.
std::optional<int> digits_of(std::string_view text, std::size_t least, std::size_t most) {
  if (text.size() < least || text.size() > most || !is_digits(text)) return std::nullopt;
  return std::stoi(std::string(text));
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text.remove_suffix(suffix.size());
  return true;
}

bool is_slashes(std::string_view text) {
  return !text.empty() && text.find_first_not_of('/') == std::string_view::npos;
}

/// As Q1013 or A2992.
bool is_pressure(std::string_view group) {
  return (group.starts_with('Q') || group.starts_with('A')) && digits_of(group.substr(1), 4, 4);
}

/// Up to the pressure, the remarks, the trend, or the end of the report. Military stations put a forecast
/// after the pressure with no word before it.
std::vector<std::string> observed_groups(std::string_view text) {
  constexpr auto ends =
      std::to_array<std::string_view>({"RMK", "NOSIG", "TEMPO", "BECMG", "INTER", "PROB30", "PROB40"});
  std::vector<std::string> groups;
  std::string spaced = in_capitals(text.substr(0, text.find_first_of("=,;\"")));
  std::ranges::replace_if(
      spaced, [](char letter) { return letter == '\t' || letter == '\n'; }, ' ');
  for (const std::string_view part : split(spaced, ' ')) {
    const std::string_view group = trimmed(part);
    if (std::ranges::count(ends, group) > 0 || (group.starts_with("FM") && is_digits(group.substr(2)))) break;
    // A space has slipped in before a unit.
    if ((group == "KT" || group == "SM") && !groups.empty()) {
      groups.back() += group;
    } else if (!group.empty()) {
      groups.emplace_back(group);
    }
    if (is_pressure(group)) break;
  }
  return groups;
}

/// Takes the unit from a group that has one of wind.
std::optional<MeasureUnit> take_wind_unit(std::string_view& group) {
  if (take_suffix(group, "KT") || take_suffix(group, "KTS")) return knots;
  if (take_suffix(group, "MPS")) return metres_a_second;
  return take_suffix(group, "KMH") ? std::optional(kilometres_an_hour) : std::nullopt;
}

/// For "27015G25" and the like. False if it is not well formed. A speed of slashes, or one that is off the
/// instrument's scale, leaves the wind unreported.
bool read_wind(std::string_view group, const MeasureUnit& unit, std::optional<Wind>& wind) {
  if (group.size() < 5 || group.ends_with('G')) return false;
  const std::string_view direction = group.substr(0, 3);
  const std::optional<int> from = digits_of(direction, 3, 3);
  if (from ? *from > 360 : direction != "VRB" && !is_slashes(direction)) return false;
  const std::vector<std::string_view> speeds = split(group.substr(3), 'G');
  const auto is_unmeasured = [](std::string_view speed) {
    return is_slashes(speed) || (speed.starts_with('P') && digits_of(speed.substr(1), 2, 3));
  };
  std::array<std::optional<double>, 2> measured;
  if (speeds.size() > measured.size()) return false;
  for (std::size_t index = 0; index < speeds.size(); ++index) {
    if (is_unmeasured(speeds[index])) continue;
    const std::optional<int> speed = digits_of(speeds[index], 2, 3);
    if (!speed || converted(*speed, unit, knots) > strongest_wind) return false;
    measured[index] = converted(*speed, unit, knots);
  }
  if (const auto [speed, gust] = measured; speed) wind = Wind{from, *speed, gust};
  return true;
}

/// For "10", "1/4", "M1/4" and "P6".
std::optional<double> miles_in(std::string_view text) {
  if (text.starts_with('M') || text.starts_with('P')) text.remove_prefix(1);
  const std::size_t stroke = text.find('/');
  const std::optional<int> above = digits_of(text.substr(0, stroke), 1, 3);
  const std::optional<int> below =
      stroke == std::string_view::npos ? 1 : digits_of(text.substr(stroke + 1), 1, 2);
  if (!above || !below || *below == 0) return std::nullopt;
  // The space of "1 1/2" is often lost.
  if (*below > 1 && *above > 10 && *above > *below)
    return std::div(*above, 10).quot + (*above % 10) / static_cast<double>(*below);
  return *above / static_cast<double>(*below);
}

/// `previous` is the group before, which may hold whole miles.
std::optional<double> visibility_in(std::string_view group, std::string_view previous) {
  if (group == "CAVOK") return clear_visibility;
  if (take_suffix(group, "SM")) {
    const std::optional<double> miles = miles_in(group);
    if (!miles) return std::nullopt;
    return converted(*miles + (*miles < 1 ? digits_of(previous, 1, 1).value_or(0) : 0), statute_miles,
                     metres);
  }
  if (take_suffix(group, "KM")) {
    const std::optional<int> kilometres = digits_of(group, 1, 2);
    return kilometres ? std::optional(1000.0 * *kilometres) : std::nullopt;
  }
  if (group.size() > 4 && group.substr(4) != "NDV" &&
      group.find_first_not_of("NESW", 4) != std::string_view::npos)
    return std::nullopt;
  const std::optional<int> distance = digits_of(group.substr(0, 4), 4, 4);
  return distance == 9999 ? std::optional(clear_visibility) : std::optional<double>(distance);
}

std::optional<double> ceiling_in(std::string_view group) {
  for (const std::string_view cover : {"BKN", "OVC", "VV"}) {
    if (!group.starts_with(cover)) continue;
    if (const std::optional<int> hundreds = digits_of(group.substr(cover.size(), 3), 3, 3))
      return 100.0 * *hundreds;
  }
  return std::nullopt;
}

/// As 12/08 or M01/M03.
bool is_temperature(std::string_view group) {
  if (group.starts_with('M')) group.remove_prefix(1);
  return group.size() >= 3 && group[2] == '/' && is_digits(group.substr(0, 2)) && !group.ends_with("SM");
}

/// Whether it is one of the groups that a report has even when its wind or its visibility is out of order.
bool is_other_known_group(std::string_view group) {
  constexpr auto words = std::to_array<std::string_view>({"NIL", "CLR", "SKC", "NSC", "NCD"});
  return std::ranges::count(words, group) > 0 || is_slashes(group) || is_temperature(group) ||
         group.starts_with("FEW") || group.starts_with("SCT") || is_pressure(group);
}

bool marks_correction(std::string_view group) {
  return group == "COR" || (group.size() == 3 && group.starts_with("CC"));
}

bool is_kind_of_report(std::string_view group) {
  return group == "AUTO" || group == "RTD" || marks_correction(group);
}

/// As 0106/0212: the hours for which a forecast holds.
bool is_validity(std::string_view group) {
  return group.size() == 9 && group[4] == '/' && is_digits(group.substr(0, 4)) && is_digits(group.substr(5));
}

}  // namespace

std::chrono::sys_seconds MetarTime::nearest_to(std::chrono::sys_seconds near) const {
  namespace chrono = std::chrono;
  const chrono::year_month_day date{chrono::floor<chrono::days>(near)};
  std::optional<chrono::sys_seconds> nearest;
  for (const int later : {-1, 0, 1}) {
    const chrono::year_month_day own =
        (date.year() / date.month() + chrono::months{later}) / chrono::day{day};
    if (!own.ok()) continue;
    const chrono::sys_seconds instant = chrono::sys_days{own} + clock;
    if (!nearest || chrono::abs(instant - near) < chrono::abs(*nearest - near)) nearest = instant;
  }
  return nearest.value_or(near);
}

std::optional<Metar> find_metar(std::string_view text) {
  for (std::size_t end = text.find_first_of("Zz"); end != std::string_view::npos;
       end = text.find_first_of("Zz", end + 1)) {
    const std::optional<int> stamp = end > 6 ? digits_of(text.substr(end - 6, 6), 6, 6) : std::nullopt;
    if (!stamp) continue;
    const std::string_view head = text.substr(0, end - 6);
    const std::string_view bare = trimmed(head);
    if (bare.size() < 4 || bare.end() == head.end()) continue;
    const std::string_view station = bare.substr(bare.size() - 4);
    const int day = *stamp / 10'000;
    const std::chrono::hours hour{*stamp / 100 % 100};
    const std::chrono::minutes minute{*stamp % 100};
    if (!is_letter(station.front()) || day < 1 || day > 31 || minute >= 1h || hour + minute > 24h ||
        !std::ranges::all_of(station, [](char letter) { return is_letter(letter) || is_digit(letter); }))
      continue;
    return Metar{in_capitals(station),
                 {static_cast<unsigned>(day), hour + minute},
                 bare.substr(0, bare.size() - 4),
                 text.substr(end + 1)};
  }
  return std::nullopt;
}

bool Metar::is_forecast() const {
  const std::string_view rest = trimmed(groups);
  return folded(before).find("taf") != std::string::npos || is_validity(rest.substr(0, rest.find(' ')));
}

DecodedMetar decode_metar(const Metar& metar) {
  std::vector<std::string> groups = observed_groups(metar.groups);
  DecodedMetar decoded;
  auto& [wind, visibility, ceiling, is_correction] = decoded.weather;
  is_correction =
      in_capitals(trimmed(metar.before)).ends_with("COR") || std::ranges::any_of(groups, marks_correction);
  std::erase_if(groups, is_kind_of_report);
  bool has_wind_group = false;
  bool is_past_visibility = false;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    std::string_view group = groups[index];
    const auto refuse = [&](const char* expected) {
      return DecodedMetar{{}, in_quotes(groups[index]) + " is not " + expected};
    };
    if (const std::optional<MeasureUnit> unit =
            has_wind_group || is_past_visibility ? std::nullopt : take_wind_unit(group)) {
      if (!read_wind(group, *unit, wind)) return refuse("a wind such as 27015G25KT");
      has_wind_group = true;
    } else if (const std::optional<double> distance =
                   visibility_in(group, index > 0 ? groups[index - 1] : std::string_view())) {
      if (!std::exchange(is_past_visibility, true)) visibility = distance;
    } else if (const std::optional<double> height = ceiling_in(group)) {
      ceiling = std::min(*height, ceiling.value_or(*height));
      is_past_visibility = true;
    } else if (is_other_known_group(group)) {
      is_past_visibility = is_past_visibility || !is_slashes(group);
    } else if (const bool is_direction_range = group.size() == 7 && group[3] == 'V';
               !is_past_visibility && !is_direction_range && !digits_of(group, 1, 1) &&
               group.find("//") == std::string_view::npos) {
      if (index == 0) return refuse("a wind such as 27015G25KT");
      if (is_digit(group.front()) || group.ends_with("SM"))
        return refuse("a visibility such as 0800 or 1/2SM");
    }
  }
  return decoded;
}

}  // namespace arrivalsim
