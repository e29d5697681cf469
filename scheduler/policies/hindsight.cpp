#include "scheduler/policies/hindsight.hpp"

#include <algorithm>

#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/soonest.hpp"
#include "scheduler/timing/starting_order.hpp"

namespace arrivalsim {

namespace {

/// As `let_open_lanes_through`, and then diverts any flight that this makes late.
bool let_through_within_windows(const Instance& instance, AircraftOrder& order) {
  bool changed = false;
  for (LandingTimes times;;) {
    changed |= let_open_lanes_through(instance, order);
    const Place first_to_miss = soonest_times(instance, order, times);
    if (first_to_miss == order.limit()) return changed;
    order.erase(order.position(first_to_miss));
  }
}

}  // namespace

Hindsight solve_with_diversions(const Instance& instance, Budget& budget, std::span<const Cost> surcharge) {
  Optimiser::Settings settings{32, 4, true, 1, surcharge};
  for (const Aircraft& aircraft : instance.aircraft) {
    settings.diversion_cost += std::max({landing_cost(aircraft, aircraft.earliest, instance.objective),
                                         landing_cost(aircraft, aircraft.latest, instance.objective),
                                         surcharge_for(surcharge, aircraft)});
  }
  Hindsight best;
  list_starting_order(instance, StartingOrder::first_come, best.order);
  const Optimiser::Result result = Optimiser().improve(instance, settings, budget, best.order);
  OrderTiming timing;
  const bool was_changed = let_through_within_windows(instance, best.order);
  timing.time(instance, best.order);
  best.times = timing.times();
  best.cost = timing.cost();
  best.proven = result.proven && timing.optimal() && !was_changed;
  best.fewest_diversions = static_cast<std::size_t>(result.lower_bound / settings.diversion_cost);
  best.least_cost = result.lower_bound % settings.diversion_cost;
  return best;
}

}  // namespace arrivalsim
