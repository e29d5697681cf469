#pragma once

#include <span>
#include <vector>

#include "scheduler/chain_timing.hpp"
#include "scheduler/instance.hpp"
#include "scheduler/restricted_timing.hpp"

namespace arrivalsim {

/// `best_times` for those who call it often: it keeps its working memory between calls.
class Timer {
 public:
  /// Whether `order` is feasible. If so, `schedule()` holds its times.
  bool time(const Instance& instance, std::span<const std::size_t> order);

  [[nodiscard]] const Schedule& schedule() const { return schedule_; }

  /// False only in the one case where `best_times` settles for feasible times.
  [[nodiscard]] bool optimal() const { return optimal_; }

  /// What the last call took, in a Budget's units.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  bool find_times(const Instance& instance, std::span<const std::size_t> order);

  Schedule schedule_;
  bool optimal_ = true;
  std::int64_t work_ = 0;
  std::vector<Seconds> soonest_;
  ChainTiming chain_;
  RestrictedTiming restricted_;
};

}  // namespace arrivalsim
