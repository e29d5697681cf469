#include "scenarios/instances/generator.hpp"

#include <algorithm>

namespace arrivalsim {

std::optional<Instance> generate_instance(std::size_t aircraft, Objective objective,
                                          std::optional<Intensity> wanted, RandomStream& random) {
  constexpr std::size_t most_aircraft_drawn = 2'000'000;
  Instance instance;
  instance.separation = kulida_2019();
  instance.objective = objective;
  instance.aircraft.resize(aircraft);
  const auto span = static_cast<std::int64_t>(aircraft - 1) * 120 - 600;
  for (std::size_t drawn = 0; drawn < most_aircraft_drawn; drawn += aircraft) {
    for (Aircraft& next : instance.aircraft) {
      next.earliest = Seconds{random.between(0, 600)};
      next.latest = next.earliest + Seconds{span + random.between(0, 600)};
      next.target = Seconds{random.between(next.earliest.count() + 200, next.latest.count() - 200)};
      next.category = static_cast<Category>(random.between(0, 3));
    }
    std::ranges::stable_sort(instance.aircraft, {}, &Aircraft::target);
    if (!wanted || classify(instance) == *wanted) return instance;
  }
  return std::nullopt;
}

}  // namespace arrivalsim
