#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {

/// The runway after some landings: it says how soon the next can follow them.
class RunwayUse {
 public:
  void clear(const Separation& separation) {
    separation_ = &separation;
    ready_.assign(separation.size(), Seconds::min());
    last_.reset();
  }

  void record(CategoryIndex leader, Seconds time) {
    for (const CategoryIndex follower : ready_.indices()) {
      ready_[follower] = std::max(ready_[follower], time + gap_between(*separation_, leader, follower));
    }
    last_ = time;
  }

  /// The first time from `time` on at which `follower` is separated from all, and the restrictions allow it.
  [[nodiscard]] Seconds soonest(CategoryIndex follower, Seconds time,
                                std::span<const Restriction> restrictions = {}) const {
    time = std::max(time, ready_[follower]);
    return restrictions.empty() ? time : first_allowed(restrictions, time, last_);
  }

  [[nodiscard]] std::optional<Seconds> last() const { return last_; }

 private:
  const Separation* separation_ = nullptr;
  /// The first time at which each category is separated from every landing so far.
  ByCategory<Seconds> ready_;
  std::optional<Seconds> last_;
};

}  // namespace arrivalsim
