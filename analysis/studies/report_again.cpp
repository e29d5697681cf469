#include "analysis/studies/report_again.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/comparison/comparison_folder.hpp"
#include "analysis/report/report.hpp"
#include "analysis/store/stored_summary.hpp"
#include "analysis/store/sweep_folder.hpp"
#include "analysis/store/users_file.hpp"
#include "analysis/studies/calibrate.hpp"
#include "analysis/studies/capacity.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

std::filesystem::path report_again(const std::filesystem::path& folder) {
  const auto holds = [&](const char* name) { return std::filesystem::exists(folder / name); };
  const bool is_sweep = holds(sweep_name);
  // Beside a run or a sweep, a file with one of these names is the user's own.
  if (!is_sweep && !holds(summary_name)) {
    if (!holds(capacity_name) && !holds(validation_name) && !holds(comparison_name)) {
      throw InputError({folder.string()},
                       "there is no summary.json here; finish the run with --resume, or merge its shards");
    }
    write_users_file(folder / report_name, holds(comparison_name) ? comparison_page(read_comparison(folder))
                                           : holds(capacity_name) ? envelope_report(folder)
                                                                  : calibration_report(folder));
    return folder / report_name;
  }
  try {
    write_users_file(folder / report_name, is_sweep ? report_page_for("sweep", read_sweep_results(folder))
                                                    : run_report(read_summary(folder), folder));
  } catch (const Json::exception& error) {
    throw InputError({folder.string()}, fmt::format("summary.json is damaged: {}", error.what()));
  }
  return folder / report_name;
}

}  // namespace arrivalsim
