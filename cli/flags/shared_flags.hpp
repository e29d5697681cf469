#pragma once

#include "analysis/studies/request.hpp"
#include "cli/flags/command.hpp"

// The flags that several commands have.

namespace arrivalsim {

/// SCENARIO, and the flags that change it.
[[nodiscard]] std::vector<Parameter> scenario_parameters();

/// Those, `own`, and the flags that say how to run it.
[[nodiscard]] std::vector<Parameter> run_parameters(const std::vector<Parameter>& own = {});

[[nodiscard]] Parameter objective_parameter(const std::string& help);
[[nodiscard]] std::optional<Objective> read_objective(const Arguments& arguments);

/// For a command that has no scenario to override.
[[nodiscard]] std::optional<std::uint64_t> read_seed(const Arguments& arguments);

[[nodiscard]] Parameter jobs_parameter();
[[nodiscard]] std::size_t read_jobs(const Arguments& arguments);

[[nodiscard]] std::vector<Override> read_overrides(const Arguments& arguments);
[[nodiscard]] RunRequest read_run_request(const Arguments& arguments);

/// Splits `key.path=value`, which `flag` gave.
[[nodiscard]] Override read_assignment(const std::string& text, const std::string& flag);

/// Splits at the commas that are outside brackets and quotes, and trims each item.
[[nodiscard]] std::vector<std::string> split_list(std::string_view text);

}  // namespace arrivalsim
