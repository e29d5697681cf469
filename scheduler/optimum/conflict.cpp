#include "scheduler/optimum/conflict.hpp"

#include <algorithm>

#include "scheduler/optimum/optimiser.hpp"

namespace arrivalsim {

std::vector<AircraftIndex> find_conflict(const Instance& instance, Budget& budget) {
  Optimiser optimiser;
  Instance subset = instance;
  subset.max_shift.reset();
  const auto in_conflict = [&](const std::vector<AircraftIndex>& members) {
    subset.aircraft.clear();
    for (const AircraftIndex index : members) {
      Aircraft aircraft = aircraft_at(instance, index);
      aircraft.early_cost = aircraft.late_cost = 0;  // Any schedule will do.
      subset.aircraft.push_back(aircraft);
    }
    AircraftOrder order;
    list_first_come(subset, order);
    budget.spend(16 * static_cast<std::int64_t>(order.size()));
    const Optimiser::Result result = optimiser.improve(subset, {}, budget, order);
    return result.proven && !result.feasible;
  };

  std::vector<AircraftIndex> conflict = with_types(first_come_order(instance));
  if (!in_conflict(conflict)) return {};
  // Leaves out ever shorter runs of aircraft, wherever the rest still conflict.
  for (std::size_t run = conflict.size() / 2; run > 0; run /= 2) {
    for (std::size_t begin = 0; begin < conflict.size() && !budget.exhausted();) {
      std::vector<AircraftIndex> rest(conflict.data(), conflict.data() + begin);
      rest.insert(rest.end(), conflict.data() + std::min(conflict.size(), begin + run),
                  conflict.data() + conflict.size());
      if (in_conflict(rest)) {
        conflict = rest;
      } else {
        begin += run;
      }
    }
  }
  return conflict;
}

}  // namespace arrivalsim
