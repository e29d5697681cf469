#include "scheduler/timing/chain_timing.hpp"

#include <algorithm>
#include <limits>

namespace arrivalsim {

void ChainTiming::add_bend(std::int64_t time, const Marginal& change) {
  if (change.slope == 0 && change.intercept == 0) return;
  bends_.push_back({time, change});
  std::push_heap(bends_.begin(), bends_.end());
}

// Finds the first time in [low, high] from which waiting saves nothing, given the `marginal` cost
// past every bend. Leaves the heap describing a marginal cost of zero from that time on.
std::int64_t ChainTiming::cheapest_time(Marginal marginal, std::int64_t low, std::int64_t high) {
  while (!bends_.empty() && bends_.front().time > low) {
    const Bend& last = bends_.front();
    if (last.time < high && marginal.at(last.time) < 0) {
      low = last.time;
      break;
    }
    high = std::min(high, last.time);
    marginal.slope += last.change.slope;
    marginal.intercept += last.change.intercept;
    std::pop_heap(bends_.begin(), bends_.end());
    bends_.pop_back();
  }
  std::int64_t time = low;
  if (const Cost saving = -marginal.at(low); saving > 0) {
    time = marginal.at(high) < 0
               ? high
               : low + static_cast<std::int64_t>((saving + marginal.slope - 1) / marginal.slope);
  }
  add_bend(time, marginal);
  return time;
}

void ChainTiming::time(const Instance& instance, OrderView order, LandingTimes& times) {
  const auto gap_before = [&](Place place) { return gap_between(instance, order[place - 1], order[place]); };
  bends_.clear();
  times.resize(order.size());
  Seconds offset{0};
  std::int64_t low = std::numeric_limits<std::int64_t>::min();
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    if (place > Place{}) offset += gap_before(place);
    const std::int64_t target = (aircraft.target - offset).count();
    Marginal late{0, aircraft.late_cost};
    Marginal early{0, -aircraft.early_cost};
    if (instance.objective == Objective::squared) {
      late = {Cost{2} * aircraft.late_cost, Cost{aircraft.late_cost} * (1 - 2 * target)};
      early = {Cost{2} * aircraft.early_cost, Cost{aircraft.early_cost} * (1 - 2 * target)};
    }
    add_bend(target, {early.slope - late.slope, early.intercept - late.intercept});
    low = std::max(low, (aircraft.earliest - offset).count());
    times[place] = Seconds{cheapest_time(late, low, (aircraft.latest - offset).count())} + offset;
  }
  for (const Place place : order.indices().reversed()) {
    if (place == Place{}) break;
    times[place - 1] = std::min(times[place - 1], times[place] - gap_before(place));
  }
}

}  // namespace arrivalsim
