#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

/// The runway after some movements: it says how soon the next can follow them.
class RunwayUse {
 public:
  /// As it is before the first of `instance`, whose table must outlive the calls that follow.
  void clear(const Instance& instance) {
    separation_ = &instance.separation;
    lanes_ = Lanes(instance);
    ready_.assign(separation_->size(), Seconds::min());
    last_ = previous_movements(instance);
  }

  void record(CategoryIndex leader, Seconds time) {
    for (const CategoryIndex follower : ready_.indices()) {
      ready_[follower] = std::max(ready_[follower], time + gap_between(*separation_, leader, follower));
    }
    last_[lanes_.of(leader)] = time;
  }

  /// The first time from `time` on at which `follower` is separated from all, and the restrictions allow it.
  [[nodiscard]] Seconds soonest(CategoryIndex follower, Seconds time,
                                std::span<const Restriction> restrictions = {}) const {
    time = std::max(time, ready_[follower]);
    if (restrictions.empty()) return time;
    return first_allowed(restrictions, lanes_.of(follower), time, last_[lanes_.of(follower)]);
  }

  [[nodiscard]] const LastMovements& last_movements() const { return last_; }

 private:
  const Separation* separation_ = nullptr;
  Lanes lanes_;
  /// The first time at which each category is separated from every movement so far.
  ByCategory<Seconds> ready_;
  LastMovements last_{};
};

}  // namespace arrivalsim
