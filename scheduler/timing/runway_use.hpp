#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

/// A group of runways after some movements: it says how soon the next can follow them.
class RunwayUse {
 public:
  /// As it is before the first of `instance`, which must outlive the calls that follow.
  void clear(const Instance& instance) {
    separation_ = &instance.separation;
    lanes_ = Lanes(instance);
    uses_.assign(separation_->size(), {});
    last_ = previous_movements(instance);
  }

  void record(CategoryIndex leader, Seconds time) {
    uses_[leader].last = time;
    if (lanes_.span_several_runways()) return record_among_runways(leader, time);
    for (const CategoryIndex follower : uses_.indices())
      hold(follower, time + gap_between(*separation_, leader, follower));
    last_[lanes_.operation(leader)] = time;
  }

  /// Lets no movement of that `category` go before `time`.
  void hold(CategoryIndex category, Seconds time) {
    uses_[category].ready = std::max(uses_[category].ready, time);
  }

  /// The first time from `time` on at which `follower` is separated from all, and the restrictions allow it.
  [[nodiscard]] Seconds soonest(CategoryIndex follower, Seconds time,
                                std::span<const Restriction> restrictions = {}) const {
    time = std::max(time, uses_[follower].ready);
    if (restrictions.empty()) return time;
    return first_allowed(lanes_, restrictions, follower, time,
                         [&](const Restriction& rule) { return last_under(rule); });
  }

  /// The last movement that the `min_separation` of `rule` counts from.
  [[nodiscard]] std::optional<Seconds> last_under(const Restriction& rule) const {
    if (is_for_whole_operations(rule)) return last_[rule.only.value_or(Operation::arrival)];
    std::optional<Seconds> last = rule.previous;
    for (const CategoryIndex category : uses_.indices()) {
      if (uses_[category].last != Seconds::min() && lanes_.binds(rule, category))
        last = std::max(last.value_or(Seconds::min()), uses_[category].last);
    }
    return last;
  }

  [[nodiscard]] const LastMovements& last_movements() const { return last_; }

 private:
  struct Use {
    /// The first time at which the category is separated from every movement so far.
    Seconds ready = Seconds::min();
    Seconds last = Seconds::min();
  };

  // A `min_separation` is then for one runway or one route, so `last_` is not needed. Inlined, this would
  // make `record` too large to be inlined itself.
  [[gnu::noinline]] void record_among_runways(CategoryIndex leader, Seconds time) {
    for (const CategoryIndex follower : uses_.indices()) {
      if (lanes_.are_linked(*separation_, leader, follower))
        hold(follower, time + gap_between(*separation_, leader, follower));
    }
  }

  const Separation* separation_ = nullptr;
  Lanes lanes_;
  ByCategory<Use> uses_;
  LastMovements last_{};
};

}  // namespace arrivalsim
