#include "analysis/studies/report_again.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/comparison/comparison_folder.hpp"
#include "analysis/comparison/ranking.hpp"
#include "analysis/report/report.hpp"
#include "analysis/store/stored_summary.hpp"
#include "analysis/store/sweep_folder.hpp"
#include "analysis/store/users_file.hpp"
#include "analysis/studies/calibrate.hpp"
#include "analysis/studies/capacity.hpp"
#include "analysis/studies/slots.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

std::filesystem::path report_again(const std::filesystem::path& folder) {
  const auto holds = [&](const char* name) { return std::filesystem::exists(folder / name); };
  const bool is_sweep = holds(sweep_name);
  // Beside a run or a sweep, a file with one of these names is the user's own.
  if (!is_sweep && !holds(summary_name)) {
    const auto page = [&] {
      if (holds(comparison_name)) return comparison_page(read_ranked_comparison(folder));
      if (holds(capacity_name)) return envelope_report(folder);
      if (holds(validation_name)) return calibration_report(folder);
      if (holds(slots_name)) return slots_report(folder);
      throw InputError({folder.string()},
                       "there is no summary.json here; finish the run with --resume, or merge its shards");
    };
    write_users_file(folder / report_name, page());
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
