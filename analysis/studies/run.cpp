#include "analysis/studies/run.hpp"

#include <fmt/core.h>

#include <system_error>

#include "analysis/report/report.hpp"
#include "analysis/store/run_folder.hpp"
#include "analysis/studies/precision.hpp"
#include "analysis/workers/simulated_days.hpp"

namespace arrivalsim {

Results run(const RunRequest& request, const Listener& listener) {
  request.check();
  const ScenarioFile file = read_scenario(request.scenario, request.overrides);
  listener.tell_of(file);
  return run(file, request, listener);
}

Results run(const ScenarioFile& file, const RunRequest& request, const Listener& listener) {
  // Take up any days that the folder already holds.
  const Scenario& scenario = file.scenario;
  const PrecisionGoal goal(request.precision, scenario);
  const InterruptionGuard guard;
  const std::filesystem::path out = request.folder_for(scenario.name);
  RunFolder folder(out, file, first_checkpoint(file, request.landings, request.shard));
  Statistics statistics(scenario);
  if (request.resume) {
    folder.resume(statistics);
  } else {
    folder.start(statistics);
  }
  const DayStatistics& days = statistics.days;
  const std::size_t wanted = days.days() + folder.days_left(statistics).size();
  if (days.days() > 0) listener.inform(fmt::format("{}: resumed after {} days", out.string(), days.days()));

  // Simulate the days in workers, and fold each into the statistics and the tables.
  try {
    SimulatedDays simulated(scenario, folder.days_left(statistics), request.jobs, request.landings);
    while (!goal.is_reached(days)) {
      const DayRecord* const day = simulated.next();
      if (day == nullptr) break;
      statistics.add(scenario, *day);
      folder.append(*day);
      folder.save_if_due(statistics);
      listener.progress("days", days.days(), wanted);
    }
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("{}. Once that is mended, --resume goes on from the last checkpoint", error.what()));
  } catch (const std::runtime_error& error) {
    folder.save(statistics);
    Fault fault = fault_of(error);
    fault.kept = {days.days(), wanted, out.string()};
    throw Error(std::move(fault));
  }

  // Write the tables. A shard ends here.
  folder.finish(statistics, request.jobs);
  if (request.shard) return {out, nullptr, days.days(), scenario.days};

  // Report.
  std::vector<std::string> shortfall;
  if (request.precision && !goal.is_reached(days)) shortfall.push_back(goal.shortfall(days.days()));
  Json summary = folder.summary(statistics, shortfall);
  folder.write_results(summary, run_report(summary, out));
  std::vector<std::string> caveats = summary["warnings"];
  caveats.erase(caveats.begin(), caveats.begin() + std::ssize(file.warnings_to_store));
  return {.folder = out, .summary = std::move(summary), .caveats = std::move(caveats)};
}

}  // namespace arrivalsim
