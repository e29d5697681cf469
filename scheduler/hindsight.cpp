#include "scheduler/hindsight.hpp"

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
  best.order = first_come_order(instance);
  const Optimiser::Result result = Optimiser().improve(instance, settings, budget, best.order);
  Timer timer;
  timer.time(instance, best.order);
  best.schedule = timer.schedule();
  best.proven = result.proven && timer.optimal();
  best.fewest_diversions = static_cast<std::size_t>(result.lower_bound / settings.diversion_cost);
  best.least_cost = result.lower_bound % settings.diversion_cost;
  return best;
}

}  // namespace arrivalsim
