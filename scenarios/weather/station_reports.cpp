#include "scenarios/weather/station_reports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// Stations that report every half hour often leave one out, and the weather seldom changes much in that
/// time.
constexpr Seconds shortest_weather_gap = 65min;

}  // namespace

bool StationReports::wants(std::size_t line, std::string_view name, std::string_view other_name) {
  if (name.empty()) name = other_name;
  if (name.empty()) return true;
  stations_.emplace(name);
  const std::string wanted =
      folded(options_.station.value_or(station_.empty() ? std::string(name) : station_));
  const bool is_wanted = folded(name) == wanted || folded(other_name) == wanted;
  if (is_wanted && station_.empty()) station_ = name;
  if (!is_wanted && line_of_other_station_ == 0) line_of_other_station_ = line;
  return is_wanted;
}

void StationReports::refuse(Message fault) {
  if (!options_.table.skip_bad_rows)
    throw InputError(std::move(fault)).adding("; to leave such reports out, set weather.bad_rows: skip");
  if (skipped_++ == 0) first_skipped_ = std::move(fault);
}

void StationReports::check_station() const {
  if (line_of_other_station_ == 0) return;
  const std::string stations = quoted_list({stations_.begin(), stations_.end()}, 30);
  if (!options_.station) {
    throw InputError(
        {file_name_, line_of_other_station_},
        fmt::format("this report is from another station than the first; name one of {} in weather.station",
                    stations));
  }
  if (station_.empty()) {
    throw InputError({file_name_, line_of_other_station_},
                     fmt::format("weather.station is {}, but the file has no report from there; it has {}",
                                 in_quotes(*options_.station), stations));
  }
}

// Of two reports for one time, the correction counts, or else the later in the file.
void StationReports::put_in_order() {
  std::ranges::stable_sort(reports_, {}, [](const Report& report) {
    return std::pair(report.time, report.weather.is_correction);
  });
  const auto repeats = std::unique(reports_.rbegin(), reports_.rend(),
                                   [](const Report& a, const Report& b) { return a.time == b.time; });
  reports_.erase(reports_.begin(), repeats.base());
}

// A report that lacks the wind or the visibility, where others have it, does not end a gap.
void StationReports::find_gaps(WeatherRecord& record) const {
  std::vector<Seconds> intervals;
  for (std::size_t index = 1; index < reports_.size(); ++index)
    intervals.push_back(reports_[index].time - reports_[index - 1].time);
  std::ranges::sort(intervals);
  const Seconds usual = intervals.empty() ? 0s : intervals[(intervals.size() - 1) / 2];
  record.longest_interval = std::clamp(usual * 3 / 2, shortest_weather_gap, long_weather_gap);

  const bool has_visibility = std::ranges::any_of(
      reports_, [](const Report& report) { return report.weather.visibility.has_value(); });
  std::chrono::sys_seconds last = reports_.front().time;
  for (const auto& [time, weather] : reports_) {
    const bool is_whole = (weather.wind || !record.has_wind) && (weather.visibility || !has_visibility);
    record.account.incomplete += is_whole ? 0 : 1;
    if (!is_whole && time != reports_.back().time) continue;
    if (time - last > record.longest_interval) record.account.gaps.push_back({last, time});
    last = time;
  }
}

WeatherRecord StationReports::finish() && {
  check_station();
  WeatherRecord record;
  put_in_order();
  // Before the first wind or visibility, that one holds.
  WeatherReport held;
  for (std::size_t later = reports_.size(); later > 0; --later) {
    const auto& [wind, visibility, ceiling, is_correction] = reports_[later - 1].weather;
    held.wind = wind.value_or(held.wind);
    if (visibility) held.visibility = visibility;
    record.has_wind = record.has_wind || wind;
    record.has_sky = record.has_sky || visibility || ceiling;
  }
  if (!record.has_wind && !record.has_sky) {
    throw InputError(Fault{{file_name_},
                           "no report in it gives a wind, a visibility or a ceiling",
                           skipped_ > 0 ? std::vector{first_skipped_} : std::vector<Message>()});
  }
  const bool has_visibility = held.visibility.has_value();
  for (const auto& [time, weather] : reports_) {
    held.time = time;
    held.wind = weather.wind.value_or(held.wind);
    if (weather.visibility || weather.ceiling || !has_visibility) held.ceiling = weather.ceiling;
    if (weather.visibility) held.visibility = weather.visibility;
    record.reports.push_back(held);
  }
  record.account = {station_, reports_.size(), 0, skipped_, {}};
  find_gaps(record);

  record.warnings = std::move(warnings);
  if (skipped_ > 0) {
    record.warnings.push_back(
        {first_skipped_.place, fmt::format("{}; this report and {} more like it are left out",
                                           first_skipped_.cause, skipped_ - 1)});
  }
  if (options_.station && stations_.empty()) {
    record.warnings.push_back({{file_name_},
                               "it names no station, so weather.station cannot be checked; name any "
                               "column that does in weather.columns.station"});
  }
  return record;
}

}  // namespace arrivalsim
