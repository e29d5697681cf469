#pragma once

#include <filesystem>
#include <set>

#include "analysis/run.hpp"
#include "cli/command.hpp"
#include "scenarios/scenario_file.hpp"

// The flags that the commands on a scenario share.

namespace arrivalsim {

/// SCENARIO, and the flags that change it.
[[nodiscard]] std::vector<Parameter> scenario_parameters();

/// Those, `own`, and the flags that say how to run it.
[[nodiscard]] std::vector<Parameter> run_parameters(const std::vector<Parameter>& own = {});

[[nodiscard]] Parameter jobs_parameter();
[[nodiscard]] std::size_t read_jobs(const Arguments& arguments);

[[nodiscard]] std::vector<Override> read_overrides(const Arguments& arguments);
[[nodiscard]] RunOptions read_run_options(const Arguments& arguments);

/// Splits `key.path=value`, which `flag` gave.
[[nodiscard]] Override read_assignment(const std::string& text, const std::string& flag);

/// Splits at the commas that are outside brackets and quotes, and trims each item.
[[nodiscard]] std::vector<std::string> split_list(std::string_view text);

/// `--out`, or else a folder under results/ named after the scenario, with `suffix`.
[[nodiscard]] std::filesystem::path read_out(const Arguments& arguments, const std::string& name,
                                             const RunOptions& options, const std::string& suffix = {});

[[nodiscard]] Study study_of(ScenarioFile file);

/// Prints those of `warnings` that `shown` does not hold yet, and adds them to it.
void warn_once(const std::vector<std::string>& warnings, std::set<std::string>& shown);

/// Runs a study behind a progress bar, and says what was resumed or fell short.
RunOutcome run_with_progress(const Study& study, const std::filesystem::path& out, RunOptions options,
                             const std::string& label);

}  // namespace arrivalsim
