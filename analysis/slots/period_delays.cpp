#include "analysis/slots/period_delays.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// A generated flight has no time but its target, which lateness must not take out of its own `Period`.
Seconds listed_time(const Scenario& scenario, const Day& day, const Flight& flight) {
  const Traffic& traffic = *scenario.traffic_of(flight.kind.operation);
  if (const auto* timetable = std::get_if<Timetable>(&traffic.source))
    return date_of(*timetable, day.number).flights[flight.origin].target;
  const Period& own = std::get<GeneratedTraffic>(traffic.source).periods[flight.origin];
  return std::clamp(flight.target - traffic.shift(), own.from, own.to - 1s);
}

double as_real(std::int64_t count) { return static_cast<double>(count); }

}  // namespace

PeriodGrid::PeriodGrid(const Scenario& scenario, Seconds day_starts, Seconds length) : length_(length) {
  Seconds from = day_starts;
  Seconds to = day_starts + 24h;
  const auto cover = [&](Seconds time) {
    from = std::min(from, time);
    to = std::max(to, time + 1s);
  };
  for (const Operation operation : both_operations) {
    if (const Timetable* const timetable = timetable_of(scenario, operation)) {
      for (const TimetableDay& day : *timetable) {
        for (const TimetableFlight& flight : day.flights) cover(flight.target);
      }
    } else if (const Traffic* const traffic = scenario.traffic_of(operation)) {
      for (const Period& period : std::get<GeneratedTraffic>(traffic->source).periods) {
        cover(period.from);
        cover(period.to - 1s);
      }
    }
  }
  first_ = round_down(from, length);
  size_ = static_cast<std::size_t>((round_up(to, length) - first_) / length);
}

std::size_t PeriodGrid::period_of(Seconds listed) const {
  assert(first_ <= listed && listed < start_of(size_));
  return static_cast<std::size_t>((listed - first_) / length_);
}

void add_sums(PeriodSums& total, const PeriodSums& more) {
  total.resize(more.size());
  for (std::size_t period = 0; period < more.size(); ++period) {
    for (const Operation operation : both_operations) {
      total[period][operation].delay += more[period][operation].delay;
      total[period][operation].flights += more[period][operation].flights;
    }
  }
}

Seconds delay_with_loss(const Scenario& scenario, const Flight& flight, const Outcome& outcome) {
  return outcome.landed ? std::max(0s, outcome.time - flight.target)
                        : scenario.window_of(flight.kind.operation).diversion_delay;
}

PeriodSums sum_by_period(const Scenario& scenario, const PeriodGrid& grid, const Day& day,
                         const ByFlight<Outcome>& outcomes) {
  PeriodSums sums(grid.size());
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    DelaySum& sum = sums[grid.period_of(listed_time(scenario, day, flight))][flight.kind.operation];
    sum.delay += delay_with_loss(scenario, flight, outcomes[index]).count();
    ++sum.flights;
  }
  return sums;
}

std::vector<PeriodSide> sides_of(std::size_t periods) {
  std::vector<PeriodSide> sides;
  for (std::size_t period = 0; period < periods; ++period) {
    for (const Operation operation : both_operations) sides.push_back({period, operation});
  }
  return sides;
}

std::optional<Estimate> PeriodDelays::mean(PeriodSide side) const {
  Moments days(2);
  for (const PeriodSums& day : by_day) days.add({as_real(side.in(day).delay), as_real(side.in(day).flights)});
  return days.ratio(0, 1);
}

std::optional<Estimate> PeriodDelays::change_from(const PeriodDelays& before, PeriodSide side) const {
  const DelaySum& now = side.in(total);
  const DelaySum& then = side.in(before.total);
  if (now.flights == 0 || then.flights == 0) return std::nullopt;
  Moments days(4);
  for (std::size_t day = 0; day < by_day.size(); ++day) {
    const DelaySum& own = side.in(by_day[day]);
    const DelaySum& other = side.in(before.by_day[day]);
    days.add({as_real(own.delay), as_real(own.flights), as_real(other.delay), as_real(other.flights)});
  }
  return Estimate{now.mean() - then.mean(), days.margin({{0, 1 / as_real(now.flights)},
                                                         {1, -now.mean() / as_real(now.flights)},
                                                         {2, -1 / as_real(then.flights)},
                                                         {3, then.mean() / as_real(then.flights)}},
                                                        days.count_with(1))};
}

}  // namespace arrivalsim
