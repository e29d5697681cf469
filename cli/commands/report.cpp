#include "analysis/report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/sweep.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

ExitStatus report(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.text("DIR");
  const bool is_sweep = std::filesystem::exists(folder / sweep_name);
  if (!is_sweep && !std::filesystem::exists(folder / "summary.json")) {
    throw InputError(
        fmt::format("{}: there is no summary.json here; finish the run with --resume, or merge its shards",
                    folder.string()));
  }
  try {
    write_whole_file(folder / "report.html",
                     is_sweep ? report_page_for("sweep", read_sweep_results(folder))
                              : run_report(read_json_file(folder / "summary.json"), folder / "days.csv"));
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: summary.json is damaged: {}", folder.string(), error.what()));
  }
  fmt::print("Report: {}\n", shell_word((folder / "report.html").string()));
  return done;
}

}  // namespace

Command report_command() {
  return {"report",
          "Write report.html again from the files of a run or sweep",
          "arrivalsim report results/hub",
          {{"DIR", "", "The folder of results"}},
          report};
}

}  // namespace arrivalsim
