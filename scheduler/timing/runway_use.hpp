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
    held_until_.clear();
  }

  /// From now on, followers keep the gaps of `table` behind all movements, those so far too. It has the same
  /// categories, and must outlive the calls that follow.
  void use_table(const Separation& table) {
    if (&table == separation_) return;
    for (const CategoryIndex follower : uses_.indices()) uses_[follower].ready = ready_under(table, follower);
    separation_ = &table;
  }

  void record(CategoryIndex leader, Seconds time) {
    uses_[leader].last = time;
    if (lanes_.span_several_runways()) return record_among_runways(leader, time);
    for (const CategoryIndex follower : uses_.indices())
      raise_ready(follower, time + gap_between(*separation_, leader, follower));
    last_[lanes_.operation(leader)] = time;
  }

  /// Lets no movement of that `category` go before `time`.
  void hold(CategoryIndex category, Seconds time) {
    held_until_.resize(uses_.size(), Seconds::min());
    held_until_[category] = std::max(held_until_[category], time);
    raise_ready(category, time);
  }

  /// The first time from `time` on at which `follower` is separated from all, and the restrictions allow it.
  [[nodiscard]] Seconds soonest(CategoryIndex follower, Seconds time,
                                std::span<const Restriction> restrictions = {}) const {
    return allowed_from(follower, std::max(time, uses_[follower].ready), restrictions);
  }

  /// The same for a follower that keeps the gaps of a `table` of its own. If that is null, it has none.
  [[nodiscard]] Seconds soonest_under(const Separation* table, CategoryIndex follower, Seconds time,
                                      std::span<const Restriction> restrictions) const {
    const Seconds ready = table == nullptr ? uses_[follower].ready : ready_under(*table, follower);
    return allowed_from(follower, std::max(time, ready), restrictions);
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

  /// The time of the last movement that was recorded, or `Seconds::min()`.
  [[nodiscard]] Seconds last_time() const { return std::ranges::max(uses_, {}, &Use::last).last; }

 private:
  struct Use {
    /// The first time at which the category is separated from every movement so far.
    Seconds ready = Seconds::min();
    Seconds last = Seconds::min();
  };

  void raise_ready(CategoryIndex category, Seconds time) {
    uses_[category].ready = std::max(uses_[category].ready, time);
  }

  [[nodiscard]] Seconds ready_under(const Separation& table, CategoryIndex follower) const {
    Seconds ready = held_until_.empty() ? Seconds::min() : held_until_[follower];
    for (const CategoryIndex leader : uses_.indices()) {
      if (uses_[leader].last != Seconds::min() && lanes_.are_linked(table, leader, follower))
        ready = std::max(ready, uses_[leader].last + gap_between(table, leader, follower));
    }
    return ready;
  }

  [[nodiscard]] Seconds allowed_from(CategoryIndex follower, Seconds time,
                                     std::span<const Restriction> restrictions) const {
    if (restrictions.empty()) return time;
    return first_allowed(lanes_, restrictions, follower, time,
                         [&](const Restriction& rule) { return last_under(rule); });
  }

  // A `min_separation` is then for one runway or one route, so `last_` is not needed. Inlined, this would
  // make `record` too large to be inlined itself.
  [[gnu::noinline]] void record_among_runways(CategoryIndex leader, Seconds time) {
    for (const CategoryIndex follower : uses_.indices()) {
      if (lanes_.are_linked(*separation_, leader, follower))
        raise_ready(follower, time + gap_between(*separation_, leader, follower));
    }
  }

  const Separation* separation_ = nullptr;
  Lanes lanes_;
  ByCategory<Use> uses_;
  LastMovements last_{};
  /// Empty until something is held.
  ByCategory<Seconds> held_until_;
};

}  // namespace arrivalsim
