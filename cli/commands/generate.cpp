#include <fmt/core.h>

#include <limits>

#include "cli/command.hpp"
#include "scenarios/instance_file.hpp"
#include "scenarios/keywords.hpp"
#include "scheduler/generator.hpp"

#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

ExitStatus generate(const Arguments& arguments) {
  const std::size_t count =
      arguments.whole("--aircraft", fewest_generated_aircraft, max_aircraft).value_or(17);
  const std::uint64_t seed =
      arguments.whole("--seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(1);
  const auto objective =
      static_cast<Objective>(arguments.choice("--objective", {"absolute", "squared"}).value_or(0));
  std::vector<std::string> classes(intensity_names.begin(), intensity_names.end());
  classes.emplace_back("any");
  const std::size_t chosen =
      arguments.choice("--intensity", classes).value_or(static_cast<std::size_t>(Intensity::intensive));
  const auto wanted =
      chosen < intensity_names.size() ? std::optional(static_cast<Intensity>(chosen)) : std::nullopt;

  RandomStream random{seed};
  const std::optional<Instance> instance = generate_instance(count, objective, wanted, random);
  if (!instance) {
    throw InputError(fmt::format("--intensity: {} instances of {} aircraft hardly occur; try --intensity any",
                                 classes[chosen], count));
  }
  fmt::print(
      "# {} aircraft from seed {}, {}\nformat_version: 1\nseparation: kulida-2019\nobjective: "
      "{}\naircraft:\n",
      count, seed, classes[static_cast<std::size_t>(classify(*instance))],
      objective_keywords.word(objective));
  std::size_t number = 0;
  for (const Aircraft& aircraft : instance->aircraft) {
    fmt::print("  - {{id: A{}, category: {}, earliest: {}, target: {}, latest: {}}}\n", ++number,
               instance->separation.categories()[aircraft.category], aircraft.earliest.count(),
               aircraft.target.count(), aircraft.latest.count());
  }
  return done;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "Print a random instance by the rules of Kulida, Lebedev and Egorov",
          "arrivalsim generate --aircraft 40 --seed 7 > instance.yaml",
          {{"--aircraft", "N", "How many, from 10 (default: 17)"},
           {"--seed", "N", "Seed of the random stream (default: 1)"},
           {"--intensity", "low|intensive|super-intensive|any", "The class to keep (default: intensive)"},
           {"--objective", "absolute|squared", "The instance's objective (default: absolute)"}},
          generate};
}

}  // namespace arrivalsim
