#include "analysis/studies/generate.hpp"

#include <fmt/format.h>

#include "cli/flags/shared_flags.hpp"
#include "scenarios/instances/generator.hpp"
#include "scenarios/instances/named_instance.hpp"

namespace arrivalsim {
namespace {

std::vector<std::string> intensity_choices() {
  std::vector<std::string> words(intensity_names.begin(), intensity_names.end());
  words.emplace_back("any");
  return words;
}

ExitStatus generate_from_flags(const Arguments& arguments) {
  GenerateRequest request;
  request.aircraft =
      arguments.whole("--aircraft", fewest_generated_aircraft, max_aircraft).value_or(request.aircraft);
  request.seed = read_seed(arguments).value_or(request.seed);
  request.objective = read_objective(arguments).value_or(request.objective);
  if (const auto chosen = arguments.choice("--intensity", intensity_choices()))
    request.intensity =
        *chosen < intensity_names.size() ? std::optional(static_cast<Intensity>(*chosen)) : std::nullopt;
  fmt::print("{}", generate(request));
  return done;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "Print a random instance by the rules of Kulida, Lebedev and Egorov",
          "arrivalsim generate --aircraft 40 --seed 7 > instance.yaml",
          {{"--aircraft", "N", "How many, from 10 (default: 17)"},
           {"--seed", "N", "Seed of the random stream (default: 1)"},
           {"--intensity", fmt::to_string(fmt::join(intensity_choices(), "|")),
            "The class to keep (default: intensive)"},
           objective_parameter("The instance's objective (default: absolute)")},
          generate_from_flags};
}

}  // namespace arrivalsim
