#include "scenarios/timetable/shared_days.hpp"

#include <algorithm>
#include <map>

namespace arrivalsim {
namespace {

void repeat_on_dates(Timetable& undated, const Timetable& dated) {
  if (!undated.front().date.empty()) return;
  const TimetableDay every_day = undated.front();
  undated.clear();
  for (const TimetableDay& day : dated) undated.push_back({day.date, every_day.flights, every_day.offset});
}

// Each file keeps a day on the clock of its own first flight, and the clocks may change between the two.
void use_one_clock(TimetableDay& arrivals, TimetableDay& departures) {
  if (!arrivals.offset || !departures.offset) return;
  for (TimetableFlight& flight : departures.flights) flight.target += *arrivals.offset - *departures.offset;
  departures.offset = arrivals.offset;
}

}  // namespace

DateOverlap share_dates(Timetable& arrivals, Timetable& departures) {
  repeat_on_dates(arrivals, departures);
  repeat_on_dates(departures, arrivals);
  std::map<std::string, ByOperation<TimetableDay>> by_date;
  for (TimetableDay& day : arrivals) std::swap(by_date[day.date][Operation::arrival], day);
  for (TimetableDay& day : departures) std::swap(by_date[day.date][Operation::departure], day);

  DateOverlap overlap;
  arrivals.clear();
  departures.clear();
  for (auto& [date, days] : by_date) {
    auto& [arriving, departing] = days.values;
    if (arriving.flights.empty() || departing.flights.empty()) {
      overlap.only[arriving.flights.empty() ? Operation::departure : Operation::arrival].push_back(date);
    } else {
      ++overlap.shared;
      overlap.lacks_offsets |= arriving.offset.has_value() != departing.offset.has_value();
      if (arriving.offset && departing.offset && arriving.offset != departing.offset) {
        ++overlap.on_two_clocks;
        overlap.widest_clock_gap =
            std::max(overlap.widest_clock_gap, std::chrono::abs(*arriving.offset - *departing.offset));
      }
    }
    arriving.date = departing.date = date;
    use_one_clock(arriving, departing);
    arrivals.push_back(std::move(arriving));
    departures.push_back(std::move(departing));
  }
  return overlap;
}

void move_behind_cut(std::vector<Period>& periods, Seconds day_starts) {
  constexpr std::chrono::hours day{24};
  std::vector<Period> moved;
  for (const Period& period : periods) {
    const auto add_part = [&](Seconds from, Seconds to) {
      Period& part = moved.emplace_back(period);
      part.from = from;
      part.to = to;
    };
    if (period.from < day_starts) add_part(period.from + day, std::min(period.to, day_starts) + day);
    if (period.to > day_starts) add_part(std::max(period.from, day_starts), period.to);
  }
  std::ranges::stable_sort(moved, {}, &Period::from);
  periods = std::move(moved);
}

}  // namespace arrivalsim
