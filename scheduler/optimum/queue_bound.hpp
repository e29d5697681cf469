#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/optimum/precedence.hpp"
#include "scheduler/optimum/wakes.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// A quick lower bound on what the waiting aircraft will cost, for any instance. It looks at those among
/// the next 64, since leaving aircraft out never raises the cost.
///
/// Each aircraft holds the runway for at least the shortest gap behind it. Serving the shortest first
/// gives a time before which the k-th landing cannot come. Matching these slots to the sorted targets
/// bounds the lateness at the least weight, and matching them to the sorted latest times shows when some
/// aircraft cannot land.
///
/// Between linked runways the shortest gap is mostly 0, so there each has a queue of its own, and their
/// bounds add up. Only `after` knows of that.
class QueueBound {
 public:
  /// `diversion_cost` is `unbounded` where no aircraft may divert.
  void start(const Instance& instance, const Precedence& precedence, const Wakes& wakes, Cost diversion_cost);

  /// A bound that holds if the last landing was at `time` or later.
  [[nodiscard]] Cost after(const State& state, std::int64_t time) const;

  /// The same bound as a function of how much later than some time the next landing comes.
  struct Tangent {
    std::int64_t value = 0;
    std::int64_t slope = 0;
    std::int64_t curvature = 0;
    /// Any later, and some aircraft cannot land. It may be negative.
    std::int64_t room = endless;

    [[nodiscard]] std::int64_t at(std::int64_t later) const {
      return value + (slope + curvature * later) * later;
    }
  };

  /// For a next landing from `slot` to `slot + spread`, where no aircraft may divert and all costs fit 64
  /// bits. It looks at up to 128 aircraft.
  [[nodiscard]] Tangent tangent(const State& state, std::int64_t slot, std::int64_t spread) const;

  /// The least time from the last landing to the next.
  [[nodiscard]] std::int64_t least_wait(std::uint32_t wake) const {
    std::int64_t least = endless;
    for (const CategoryIndex category : categories_) least = std::min(least, wakes_->wait(wake, category));
    return least;
  }

  /// The steps that `after` takes, at most.
  [[nodiscard]] std::int64_t work(const State& state) const {
    return std::min<std::int64_t>(64, static_cast<std::int64_t>(entries_.limit() - state.first));
  }

 private:
  struct Entry {
    std::int64_t opening = 0;
    std::int64_t earliest = 0;
    std::int64_t target = 0;
    std::int64_t latest = 0;
    /// Its weight for lateness, less the least of all.
    std::int64_t extra_weight = 0;
    CategoryIndex category{};
  };
  template <class Word>
  class Queue;

  /// For the aircraft of that `runway`, or for all. False if there are none.
  bool start_queue(const Instance& instance, const Precedence& precedence, const Wakes& wakes,
                   Cost diversion_cost, std::optional<std::size_t> runway);
  [[nodiscard]] Cost queue_after(const State& state, std::int64_t time) const;
  template <class Word>
  [[nodiscard]] Tangent tangent_over(const State& state, std::int64_t slot, std::int64_t spread) const;
  [[nodiscard]] Cost forced_diversions(const State& state, std::int64_t slot) const;

  ByAircraft<Entry> entries_;
  bool squared_ = false;
  bool weights_differ_ = false;
  std::int64_t least_weight_ = 0;
  Cost diversion_cost_ = unbounded;
  const Wakes* wakes_ = nullptr;

  /// The categories in use, and the distinct shortest gaps behind them in rising order.
  std::vector<CategoryIndex> categories_;
  std::vector<std::int64_t> gaps_;
  /// For each index and each of `gaps_`, which of the aircraft from that index on leave that gap.
  std::vector<Mask> members_;
  /// For one runway's queue: which of the aircraft from each index on are in it. Otherwise it is empty.
  ByAircraft<Mask> queued_;
  /// With several runways, the first `runways_in_use_` of these are their queues.
  std::vector<QueueBound> runways_;
  std::size_t runways_in_use_ = 0;
};

}  // namespace arrivalsim
