#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

/// Numbers the wakes that a sequence of landings can leave. A wake is what remains of their vortices: for
/// each category, how long after the last landing an aircraft of that category may follow.
///
/// Under the triangle inequality that is the last aircraft's row of the table, and wake c is the row of
/// category c. Otherwise an older landing can still bind, and each such mixture gets a number too.
///
/// With several streams, a `min_separation` can count from a movement before the last. A wake then also holds
/// what is left of the longest one for each lane and route.
class Wakes {
 public:
  void start(const Instance& instance);

  /// The wake of one aircraft of that category, with nothing left of those before it.
  [[nodiscard]] static std::uint32_t behind(CategoryIndex leader) {
    return static_cast<std::uint32_t>(leader);
  }

  /// The wake of an empty runway.
  [[nodiscard]] std::uint32_t none() const { return static_cast<std::uint32_t>(size_); }

  /// The seconds that `follower` must stay behind the last landing.
  [[nodiscard]] std::int64_t wait(std::uint32_t wake, CategoryIndex follower) const {
    return cell(wake, as_size(follower));
  }

  /// The same under the `min_separation` of `rule`, in an instance of several streams.
  [[nodiscard]] std::int64_t wait(std::uint32_t wake, const Restriction& rule) const {
    const std::size_t spacing = spacing_for(rule);
    return cell(wake, size_ + spacing) - (spacings_[spacing].min_separation - rule.min_separation).count();
  }

  /// How much sooner `wake` must start than `other` to hold nobody up for longer. It may be negative.
  [[nodiscard]] std::int64_t excess(std::uint32_t wake, std::uint32_t other) const {
    std::int64_t most = cell(wake, 0) - cell(other, 0);
    for (std::size_t column = 1; column < columns_; ++column)
      most = std::max(most, cell(wake, column) - cell(other, column));
    return most;
  }

  /// The longest that `wake` holds anybody up.
  [[nodiscard]] std::int64_t longest_wait(std::uint32_t wake) const { return excess(wake, none()); }

  /// The latest that `wake` may start, to hold nobody up for longer than `other` does from `time`, or until
  /// `floor`.
  [[nodiscard]] std::int64_t latest_match(std::uint32_t wake, std::uint32_t other, std::int64_t time,
                                          std::int64_t floor) const {
    std::int64_t latest = std::max(time, floor);
    for (std::size_t column = 0; column < columns_; ++column)
      latest = std::min(latest, std::max(time + cell(other, column), floor) - cell(wake, column));
    return latest;
  }

  /// The least gap for `follower` after which `wake` has died away behind it.
  [[nodiscard]] std::int64_t clearing_gap(std::uint32_t wake, CategoryIndex follower) const {
    const std::int64_t gap = wait(wake, follower);
    return rows_suffice_ ? gap : std::max(gap, excess(wake, behind(follower)));
  }

  /// The wake once `follower` has landed `gap` into `wake`.
  [[nodiscard]] std::uint32_t after(std::uint32_t wake, CategoryIndex follower, std::int64_t gap);

  /// Roughly, in bytes.
  [[nodiscard]] std::size_t memory() const {
    return 2 * sizeof(std::int64_t) * waits_.size() + 96 * steps_.size();
  }

 private:
  [[nodiscard]] std::int64_t cell(std::uint32_t wake, std::size_t column) const {
    return waits_[wake * columns_ + column];
  }
  void list_spacings(const Instance& instance);
  /// Which of `spacings_` is for the same movements as `rule`, or their number if none is.
  [[nodiscard]] std::size_t spacing_for(const Restriction& rule) const {
    const auto is_alike = [&](const Restriction& other) {
      return other.categories == rule.categories && other.runway == rule.runway &&
             other.applies_to(Operation::arrival) == rule.applies_to(Operation::arrival);
    };
    return static_cast<std::size_t>(std::ranges::find_if(spacings_, is_alike) - spacings_.begin());
  }

  std::size_t size_ = 0;
  std::size_t columns_ = 0;
  /// For each lane and route, its restriction with the longest `min_separation`. Each has a column after
  /// those of the categories.
  std::vector<Restriction> spacings_;
  std::vector<CategoryIndex> in_use_;
  bool rows_suffice_ = true;
  std::vector<std::int64_t> waits_;
  std::map<std::vector<std::int64_t>, std::uint32_t> numbers_;
  std::unordered_map<std::uint64_t, std::uint32_t> steps_;
};

}  // namespace arrivalsim
