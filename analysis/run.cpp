#include "analysis/run.hpp"

#include <fmt/core.h>

#include <system_error>

#include "analysis/interruption.hpp"
#include "analysis/tables.hpp"

namespace arrivalsim {

RunOutcome run_study(const Study& study, const std::filesystem::path& out, const RunOptions& options) {
  using namespace std::chrono_literals;
  using Clock = std::chrono::steady_clock;
  const InterruptionGuard guard;
  const Clock::time_point start = Clock::now();
  RunFolder folder(out, study, options.landings, options.shard);
  if (options.resume) {
    folder.resume();
  } else {
    folder.start();
  }
  const DayStatistics& days = folder.statistics().days;
  const std::size_t resumed_days = days.days();
  const std::size_t wanted = resumed_days + folder.days_left().size();

  Clock::time_point next_save = start + 250ms;
  const auto keep_day = [&](std::size_t day, const DayRecord& record) {
    folder.append_days(days_rows(study.scenario, day, record));
    folder.append_landings(record.landings);
    if (const Clock::time_point now = Clock::now(); now >= next_save) {
      folder.save();
      // On a slow disk, saving less often keeps it to a small share of the time.
      next_save = Clock::now() + std::max<Clock::duration>(250ms, 100 * (Clock::now() - now));
    }
    if (options.progress) options.progress(days.days(), wanted);
    return !options.is_precise_enough(study.scenario, days);
  };
  try {
    if (!options.is_precise_enough(study.scenario, days)) {
      simulate_days(study.scenario, folder.days_left(), options.jobs, options.landings, folder.statistics(),
                    keep_day);
    }
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("{}. Once that is mended, --resume goes on from the last checkpoint", error.what()));
  } catch (const std::runtime_error& error) {
    folder.save();
    throw std::runtime_error(fmt::format("{}. {} of {} days are kept in {}; add --resume to go on from them",
                                         error.what(), days.days(), wanted, out.string()));
  }
  folder.finish(options.jobs, Clock::now() - start);
  return {days.days(), resumed_days, options.precision && !options.is_precise_enough(study.scenario, days)};
}

}  // namespace arrivalsim
