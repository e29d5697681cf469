#include "scenarios/weather/weather_dates.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/model/demand.hpp"
#include "sim/traffic/day_weather.hpp"

namespace arrivalsim {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

/// A report says nothing of a date that starts later than this after it.
constexpr Seconds longest_held_report = 48h;

/// Of both operations, and never empty.
TrafficHours hours_flown(const Scenario& scenario) {
  TrafficHours hours = traffic_hours(scenario.traffic);
  if (scenario.departures) hours.cover(traffic_hours(scenario.departures->traffic));
  return hours.from > hours.to ? TrafficHours{0s, 24h}
                               : TrafficHours{hours.from, std::max(hours.to, hours.from + 1s)};
}

Seconds overlap_of(const WeatherGap& gap, chrono::sys_seconds from, chrono::sys_seconds to) {
  return std::max(0s, std::min(gap.to, to) - std::max(gap.from, from));
}

/// Clocks change by night, so the offset at noon is that of most of the traffic.
chrono::sys_seconds midnight_of(chrono::sys_days date, std::optional<Seconds> offset,
                                const WeatherCalendar& calendar) {
  const std::optional<TimeZone>& zone = calendar.zone;
  if (!offset && zone) offset = zone->offset_at(date + 12h - zone->offset_at(date + 12h));
  return date - offset.value_or(0s);
}

/// The time of the last report before `end`, if there is one.
std::optional<chrono::sys_seconds> last_report_before(const WeatherRecord& record, chrono::sys_seconds end) {
  const auto later = std::ranges::lower_bound(record.reports, end, {}, &WeatherReport::time);
  return later == record.reports.begin() ? std::nullopt : std::optional((later - 1)->time);
}

std::string span_text(const WeatherRecord& record) {
  return fmt::format("its reports run from {} to {} UTC", instant_text(record.reports.front().time),
                     instant_text(record.reports.back().time));
}

/// Where the arrivals' timetable lacks a date, the departures' has its offset.
std::optional<Seconds> offset_on(const Scenario& scenario, std::size_t index) {
  for (const Operation operation : both_operations) {
    const Timetable* const dates = timetable_of(scenario, operation);
    if (dates != nullptr && (*dates)[index].offset) return (*dates)[index].offset;
  }
  return std::nullopt;
}

std::vector<WeatherDate> own_dates(const Field& file, const WeatherRecord& record,
                                   const WeatherCalendar& calendar, const Scenario& scenario) {
  const Timetable& timetable = *any_timetable(scenario);
  std::vector<WeatherDate> dates;
  std::vector<std::string> uncovered;
  for (const TimetableDay& day : timetable) {
    const chrono::sys_seconds midnight =
        midnight_of(date_from_iso(day.date), offset_on(scenario, dates.size()), calendar);
    dates.push_back({day.date, midnight});
    const std::optional<chrono::sys_seconds> last = last_report_before(record, midnight + 24h);
    if (!last || *last + longest_held_report < midnight || record.reports.back().time < midnight)
      uncovered.push_back(day.date);
  }
  if (uncovered.empty()) return dates;
  file.fail(fmt::format(
      "does not cover {} of the timetable's {} dates, first {}; {}. Keep the dates that it covers with "
      "the timetable's \"dates\", or fly the timetable under the file's own with weather.in_turn: true",
      uncovered.size(), dates.size(), uncovered.front(), span_text(record)));
}

/// Those that have a report. The file may start or end in the middle of a date, which is left out if it lacks
/// most of the traffic's hours.
std::vector<WeatherDate> dates_in_turn(const Field& file, const WeatherRecord& record,
                                       const WeatherCalendar& calendar, const Scenario& scenario) {
  const TrafficHours hours = hours_flown(scenario);
  const WeatherGap span{record.reports.front().time, record.reports.back().time + record.longest_interval};
  const Timetable* const timetable = any_timetable(scenario);
  const std::optional<Seconds> offset =
      timetable != nullptr && !calendar.zone ? offset_on(scenario, 0) : std::nullopt;
  std::vector<WeatherDate> dates;
  std::vector<WeatherDate> partial;
  for (auto date = chrono::floor<chrono::days>(span.from - 24h); date <= span.to + 24h;
       date += chrono::days{1}) {
    const chrono::sys_seconds midnight = midnight_of(date, offset, calendar);
    if (!calendar.dates.holds(date) || last_report_before(record, midnight + 24h) < midnight) continue;
    const bool is_partial =
        2 * overlap_of(span, midnight + hours.from, midnight + hours.to) < hours.to - hours.from;
    (is_partial ? partial : dates).push_back({iso_date(date), midnight});
  }
  if (dates.empty() && partial.empty())
    file.fail("has no report on any of weather.dates; " + span_text(record));
  return dates.empty() ? partial : dates;
}

/// Those that touch the hours from the first date's traffic to the last's, with any before the first report
/// and after the last. Between a timetable's own dates, only those that some traffic meets.
std::vector<WeatherGap> gaps_met(const WeatherRecord& record, const Weather& weather,
                                 const TrafficHours& hours) {
  const WeatherGap flown{weather.dates.front().midnight + hours.from,
                         weather.dates.back().midnight + hours.to};
  std::vector<WeatherGap> gaps = record.account.gaps;
  if (record.reports.front().time - flown.from > record.longest_interval)
    gaps.insert(gaps.begin(), {flown.from, record.reports.front().time});
  if (flown.to - record.reports.back().time > record.longest_interval)
    gaps.push_back({record.reports.back().time, flown.to});
  std::erase_if(gaps, [&](const WeatherGap& gap) {
    const auto next =
        std::ranges::upper_bound(weather.dates, gap.from - hours.to, {}, &WeatherDate::midnight);
    if (next == weather.dates.end()) return true;
    const bool skips_a_date =
        weather.is_met_in_turn && gap.to - gap.from > 24h && overlap_of(gap, flown.from, flown.to) > 0s;
    return next->midnight + hours.from >= gap.to && !skips_a_date;
  });
  return gaps;
}

}  // namespace

void meet_weather(const Field& file, WeatherRecord record, const WeatherCalendar& calendar,
                  const Scenario& scenario, Weather& weather) {
  weather.dates = (weather.is_met_in_turn ? dates_in_turn : own_dates)(file, record, calendar, scenario);
  record.account.gaps = gaps_met(record, weather, hours_flown(scenario));
  weather.account = std::move(record.account);
  weather.reports = std::move(record.reports);
}

void outline_weather(const Scenario& scenario, Weather& weather) {
  const auto [from, to] = hours_flown(scenario);
  for (WeatherDate& date : weather.dates) {
    WeatherOutline& outline = date.outline;
    const std::vector<WeatherSpell> spells =
        weather_spells(weather, scenario.airfield, date.midnight, from, to);
    for (std::size_t index = 0; index < spells.size(); ++index) {
      const WeatherSpell& spell = spells[index];
      const Seconds length = (index + 1 < spells.size() ? spells[index + 1].from : to) - spell.from;
      outline.headwind += spell.surface_headwind * (chrono::duration<double>(length) / (to - from));
      outline.strongest_wind = std::max(outline.strongest_wind, spell.wind.strongest());
      if (spell.low_visibility) outline.low_visibility += length;
      if (spell.closed.any()) outline.closed += length;
      if (spell.reversed.any()) outline.reversed += length;
    }
    if (!weather.account) continue;
    const std::vector<WeatherGap>& gaps = weather.account->gaps;
    for (auto gap = std::ranges::upper_bound(gaps, date.midnight + from, {}, &WeatherGap::to);
         gap != gaps.end() && gap->from < date.midnight + to; ++gap)
      outline.unreported += overlap_of(*gap, date.midnight + from, date.midnight + to);
  }
}

std::string instant_text(chrono::sys_seconds instant) {
  const chrono::sys_days date = chrono::floor<chrono::days>(instant);
  return fmt::format("{} {:02}:{:02}", iso_date(date), (instant - date) / 1h, (instant - date) / 1min % 60);
}

}  // namespace arrivalsim
