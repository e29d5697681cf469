#pragma once

#include "analysis/statistics/day_record.hpp"
#include "analysis/store/checkpoint.hpp"
#include "analysis/workers/worker_pool.hpp"

namespace arrivalsim {

/// Simulates a range of days under every policy, in `jobs` worker processes, and hands them out in order.
class SimulatedDays {
 public:
  SimulatedDays(const Scenario& scenario, DayRange range, std::size_t jobs, bool with_landings);

  /// The next day, which lasts until the next call, or null after the last. Throws as WorkerPool does.
  [[nodiscard]] const DayRecord* next();

 private:
  WorkerPool pool_;
  DayRecord record_;
};

}  // namespace arrivalsim
