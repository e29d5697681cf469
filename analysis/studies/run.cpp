#include "analysis/studies/run.hpp"

#include <fmt/core.h>

#include <system_error>

#include "analysis/report/report.hpp"
#include "analysis/store/run_folder.hpp"
#include "analysis/workers/simulated_days.hpp"

namespace arrivalsim {
namespace {

std::string missed_precision(const std::filesystem::path& out, std::size_t days) {
  const std::string cause =
      days < fewest_days_for_precision
          ? fmt::format("--precision needs at least {}", fewest_days_for_precision)
          : "an interval is still wider than --precision, and halving it takes four times the days";
  return fmt::format("{}: stopped at the cap of {} days, but {}; raise --days and add --resume", out.string(),
                     days, cause);
}

}  // namespace

Results run(const RunRequest& request, const Listener& listener) {
  // Read the scenario, and any days that the folder already holds.
  request.check();
  const ScenarioFile file = read_scenario(request.scenario, request.overrides);
  const Scenario& scenario = file.scenario;
  if (!request.warnings_already_given) std::ranges::for_each(file.warnings, listener.warn);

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
    while (!request.is_precise_enough(scenario, days)) {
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
    throw std::runtime_error(fmt::format("{}. {} of {} days are kept in {}; add --resume to go on from them",
                                         error.what(), days.days(), wanted, out.string()));
  }
  if (request.precision && !request.is_precise_enough(scenario, days))
    listener.warn(missed_precision(out, days.days()));

  // Write the tables. A shard ends here.
  folder.finish(statistics, request.jobs);
  if (request.shard) return {out, nullptr, days.days(), scenario.days};

  // Report.
  Json summary = folder.summary(statistics);
  folder.write_results(summary, run_report(summary, out));
  return {out, std::move(summary)};
}

}  // namespace arrivalsim
