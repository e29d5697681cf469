#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/curve.hpp"
#include "scheduler/optimum/precedence.hpp"
#include "scheduler/optimum/wakes.hpp"

namespace arrivalsim {

/// A quick lower bound on what the waiting aircraft will cost, for any instance.
///
/// The k-th of the next landings comes no sooner than the k shortest gaps that the waiting aircraft
/// leave behind them. Matching these slots to the sorted targets bounds the lateness at the least weight,
/// and matching them to the sorted latest times shows when some aircraft cannot land.
class QueueBound {
 public:
  /// `diversion_cost` is `unbounded` where no aircraft may divert.
  void start(const Instance& instance, const Precedence& precedence, Cost diversion_cost);

  /// Prepares `after` for this state.
  void focus(const State& state, const Wakes& wakes);

  /// The bound if the last landing was at `time`. It never falls with time.
  [[nodiscard]] Cost after(std::int64_t time) const;

  /// No aircraft from `index` on can land before this.
  [[nodiscard]] std::int64_t opening_from(std::size_t index) const { return entries_[index].opening; }

  /// The steps that each call takes.
  [[nodiscard]] std::int64_t work() const { return static_cast<std::int64_t>(waiting_.size()); }

 private:
  struct Entry {
    std::int64_t opening = 0;
    std::int64_t earliest = 0;
    std::int64_t target = 0;
    std::int64_t latest = 0;
    /// Its weight for lateness, less the least of all.
    std::int64_t extra_weight = 0;
    Category category = 0;
  };

  [[nodiscard]] Cost forced_diversions(std::int64_t time) const;

  std::vector<Entry> entries_;
  bool squared_ = false;
  bool weights_differ_ = false;
  std::int64_t least_weight_ = 0;
  Cost diversion_cost_ = unbounded;
  /// The shortest gap behind each category, and the categories in that order.
  std::vector<std::int64_t> shortest_gap_;
  std::vector<Category> by_gap_;

  const Wakes* wakes_ = nullptr;
  std::uint32_t wake_ = 0;
  std::int64_t shortest_wait_ = 0;
  std::vector<const Entry*> waiting_;
  std::vector<std::int64_t> gaps_;
  /// By category, how many aircraft there are from each index on.
  std::vector<std::uint32_t> counts_from_;
};

}  // namespace arrivalsim
