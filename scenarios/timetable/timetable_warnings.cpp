#include "scenarios/timetable/timetable_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <string_view>
#include <utility>

#include "scenarios/text/duration.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using Warnings = std::vector<std::string>;

std::string clock_text(Seconds time) { return fmt::format("{:02}:{:02}", time / 1h % 24, time / 1min % 60); }

/// The whole hour with the fewest flights in the hours before and after it.
Seconds quietest_hour(const std::vector<DatedDay>& days) {
  std::array<std::size_t, 24> near{};
  for (const auto& dated : days) {
    for (const auto& flight : dated.day.flights) {
      const auto hour = static_cast<std::size_t>(flight.target / 1h);
      ++near[hour % 24];
      ++near[(hour + 1) % 24];
    }
  }
  return (std::min_element(near.begin(), near.end()) - near.begin()) * 1h;
}

void warn_of_rounding(const std::vector<DatedDay>& days, const TimetableOptions& options,
                      Warnings& warnings) {
  std::size_t flights = 0;
  std::size_t rounded = 0;
  for (const auto& dated : days) {
    flights += dated.day.flights.size();
    for (const auto& flight : dated.day.flights) rounded += flight.target % 5min == 0s ? 1 : 0;
  }
  // One in five times given to the minute is a multiple of five by chance.
  if (flights < 10 || rounded * 4 < flights * 3) return;
  if (options.actual_column) {
    warnings.push_back(
        fmt::format("{}% of the times are rounded to 5 min, which hides the gaps that a calibration rests on",
                    rounded * 100 / flights));
    return;
  }
  warnings.push_back(fmt::format(
      "{}% of the times are rounded to 5 min, so flights bunch and their delay is overstated; set "
      "{}, such as 8min, to spread them",
      rounded * 100 / flights, options.key("lateness_sd")));
}

void warn_of_stubs(const std::vector<DatedDay>& days, const TimetableOptions& options, Warnings& warnings) {
  std::vector<std::size_t> sizes;
  sizes.reserve(days.size());
  for (const auto& dated : days) sizes.push_back(dated.day.flights.size());
  const auto middle = sizes.begin() + std::ssize(sizes) / 2;
  std::nth_element(sizes.begin(), middle, sizes.end());

  for (const auto& [end, day] :
       {std::pair{"first", &days.front().day}, std::pair{"last", &days.back().day}}) {
    const auto flights = day->flights.size();
    if (flights * 2 >= *middle) continue;
    warnings.push_back(fmt::format(
        "the {} day, {}, is a stub of {} {} from {} where {} is usual, yet counts as a whole day; "
        "if it is part of the day beside it, move the cut with {}, and else leave it out with {}",
        end, day->date, flights, flights == 1 ? "flight" : "flights", clock_text(day->flights.front().target),
        *middle, options.key("day_starts"), options.key("dates")));
  }
}

void warn_of_dense_cut(const std::vector<DatedDay>& days, const TimetableOptions& options,
                       Warnings& warnings) {
  const Seconds day_starts = options.day_starts;
  std::size_t cuts = 0;
  std::size_t before = 0;
  std::size_t after = 0;
  for (std::size_t i = 1; i < days.size(); ++i) {
    const auto eve = days[i - 1].date;
    if (!eve || *eve + std::chrono::days{1} != days[i].date) continue;
    ++cuts;
    for (const auto& flight : days[i - 1].day.flights)
      before += flight.target >= day_starts + 24h - 30min ? 1 : 0;
    for (const auto& flight : days[i].day.flights) after += flight.target < day_starts + 30min ? 1 : 0;
  }
  // From about a quarter of a runway's capacity, a queue is likely to stand across the cut.
  constexpr std::size_t dense = 10;
  if (before == 0 || after == 0 || before + after < dense * cuts) return;
  warnings.push_back(fmt::format(
      "days are cut at {}, in traffic of {} flights an hour, and no queue carries over a cut, so delay is "
      "understated; set {} to a quiet time (the quietest is \"{}\")",
      clock_text(day_starts), (before + after) / cuts, options.key("day_starts"),
      clock_text(quietest_hour(days))));
}

void warn_of_cut_off(const std::vector<DatedDay>& days, const TimetableOptions& options, Warnings& warnings) {
  const std::vector<TimetableFlight>& flights = days.back().day.flights;
  const Seconds last = flights.back().target;
  const auto piled =
      std::ranges::count_if(flights, [&](const auto& flight) { return flight.target > last - 1min; });
  // Times on the minute are a timetable's, where many flights may share one.
  if (piled < 10 || last % 1min == 0s) return;
  warnings.push_back(fmt::format(
      "{} flights fall in the file's last minute, at {}, as if a recording ended with them in the air; they "
      "queue, which overstates the longest delays; remove them or filter them with {}",
      piled, clock_text(last), options.key("where")));
}

void warn_of_doubles(const std::vector<DatedDay>& days, const TimetableOptions& options, Warnings& warnings) {
  std::size_t doubles = 0;
  std::string first;
  for (const auto& dated : days) {
    std::set<std::string_view> ids_at_target;
    auto target = Seconds::min();
    for (const auto& flight : dated.day.flights) {
      if (std::exchange(target, flight.target) != flight.target) ids_at_target.clear();
      if (ids_at_target.insert(flight.id).second || doubles++ > 0) continue;
      first =
          fmt::format("{} at {}", in_quotes(flight.id), trimmed(dated.day.date + " " + clock_text(target)));
    }
  }
  if (doubles == 0) return;
  warnings.push_back(fmt::format(
      "{} {} the id and time of another, first {}, and each lands as a flight of its own; if they are "
      "doubles, set {}: [{}]",
      doubles, doubles == 1 ? "row repeats" : "rows repeat", first, options.key("same_flight"),
      in_quotes(options.id_column.value_or("id"))));
}

void warn_of_slot(const std::vector<DatedDay>& days, Seconds slot, const TimetableOptions& options,
                  Warnings& warnings) {
  Seconds least = Seconds::max();
  std::size_t gaps = 0;
  for (const auto& dated : days) {
    const std::vector<TimetableFlight>& flights = dated.day.flights;
    for (std::size_t i = 1; i < flights.size(); ++i) {
      const Seconds gap = flights[i].target - flights[i - 1].target;
      if (gap == 0s) continue;
      least = std::min(least, gap);
      ++gaps;
    }
  }
  // A few rows may be far apart only because the slots between them are empty.
  if (gaps == 0 || least == slot || (least > slot && gaps < 8)) return;
  warnings.push_back(
      fmt::format("the closest rows are {} apart, but {} is {}, so {}; give it the time that one row covers",
                  duration_text(least), options.key("slot"), duration_text(slot),
                  least < slot ? "slots overlap, which flattens the peaks"
                               : "flights bunch at the start of each, which overstates delay"));
}

}  // namespace

Warnings misleading_data(const std::vector<DatedDay>& days, const TimetableOptions& options) {
  Warnings warnings;
  if (options.slot) warn_of_slot(days, *options.slot, options, warnings);
  if (!options.has_lateness && !options.slot) warn_of_rounding(days, options, warnings);
  warn_of_stubs(days, options, warnings);
  warn_of_dense_cut(days, options, warnings);
  warn_of_cut_off(days, options, warnings);
  if (!options.same_flight) warn_of_doubles(days, options, warnings);
  return warnings;
}

}  // namespace arrivalsim
