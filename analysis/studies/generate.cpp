#include "analysis/studies/generate.hpp"

#include <fmt/core.h>

#include "scenarios/instances/generator.hpp"
#include "scenarios/yaml/field.hpp"
#include "scheduler/problem/errors.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {

std::string generate(const GenerateRequest& request) {
  RandomStream random{request.seed};
  const std::optional<Instance> instance =
      generate_instance(request.aircraft, request.objective, request.intensity, random);
  if (!instance) {
    throw InputError(flag_place("--intensity"),
                     fmt::format("{} instances of {} aircraft hardly occur; try --intensity any",
                                 intensity_name(request.intensity.value_or(Intensity{})), request.aircraft));
  }
  std::string text = fmt::format(
      "# {} aircraft from seed {}, {}\nformat_version: {}\nseparation: kulida-2019\nobjective: "
      "{}\naircraft:\n",
      request.aircraft, request.seed, intensity_name(classify(*instance)), yaml_format_version,
      objective_name(request.objective));
  std::size_t number = 0;
  for (const Aircraft& aircraft : instance->aircraft) {
    text += fmt::format("  - {{id: A{}, category: {}, earliest: {}, target: {}, latest: {}}}\n", ++number,
                        category_name(instance->separation, category_of(aircraft)), aircraft.earliest.count(),
                        aircraft.target.count(), aircraft.latest.count());
  }
  return text;
}

}  // namespace arrivalsim
