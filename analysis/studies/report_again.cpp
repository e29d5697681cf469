#include "analysis/studies/report_again.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/report/report.hpp"
#include "analysis/store/stored_run.hpp"
#include "analysis/store/sweep_folder.hpp"
#include "analysis/store/users_file.hpp"
#include "analysis/studies/capacity.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {

std::filesystem::path report_again(const std::filesystem::path& folder) {
  if (std::filesystem::exists(folder / capacity_name)) {
    write_users_file(folder / report_name, envelope_report(folder));
    return folder / report_name;
  }
  const bool is_sweep = std::filesystem::exists(folder / sweep_name);
  if (!is_sweep && !std::filesystem::exists(folder / summary_name)) {
    throw InputError(
        fmt::format("{}: there is no summary.json here; finish the run with --resume, or merge its shards",
                    folder.string()));
  }
  try {
    write_users_file(folder / report_name, is_sweep ? report_page_for("sweep", read_sweep_results(folder))
                                                    : run_report(read_summary(folder), folder));
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: summary.json is damaged: {}", folder.string(), error.what()));
  }
  return folder / report_name;
}

}  // namespace arrivalsim
