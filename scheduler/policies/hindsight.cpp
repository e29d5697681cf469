#include "scheduler/policies/hindsight.hpp"

#include <algorithm>

#include "scheduler/optimum/optimiser.hpp"

namespace arrivalsim {

Hindsight solve_with_diversions(const Instance& instance, Budget& budget) {
  Optimiser::Settings settings{32, 4, true, 1};
  for (const Aircraft& aircraft : instance.aircraft) {
    settings.diversion_cost += std::max(landing_cost(aircraft, aircraft.earliest, instance.objective),
                                        landing_cost(aircraft, aircraft.latest, instance.objective));
  }
  Hindsight best;
  list_first_come(instance, best.order);
  const Optimiser::Result result = Optimiser().improve(instance, settings, budget, best.order);
  OrderTiming timing;
  timing.time(instance, best.order);
  best.times = timing.times();
  best.cost = timing.cost();
  best.proven = result.proven && timing.optimal();
  best.fewest_diversions = static_cast<std::size_t>(result.lower_bound / settings.diversion_cost);
  best.least_cost = result.lower_bound % settings.diversion_cost;
  return best;
}

}  // namespace arrivalsim
