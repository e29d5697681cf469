#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "scheduler/soonest.hpp"

namespace arrivalsim {

/// What a sequence of landings leaves for those that follow.
class RunwayUse {
 public:
  void clear(const Separation& separation) {
    separation_ = &separation;
    ready_.assign(separation.size(), Seconds::min());
    last_.reset();
  }

  void record(Category leader, Seconds time) {
    for (Category follower = 0; follower < ready_.size(); ++follower) {
      ready_[follower] = std::max(ready_[follower], time + (*separation_)(leader, follower));
    }
    last_ = time;
  }

  /// The first time from `time` on at which `follower` is separated from all, and the restrictions allow it.
  [[nodiscard]] Seconds soonest(Category follower, Seconds time,
                                std::span<const Restriction> restrictions = {}) const {
    time = std::max(time, ready_[follower]);
    return restrictions.empty() ? time : first_allowed(restrictions, time, last_);
  }

  [[nodiscard]] std::optional<Seconds> last() const { return last_; }

 private:
  const Separation* separation_ = nullptr;
  std::vector<Seconds> ready_;
  std::optional<Seconds> last_;
};

}  // namespace arrivalsim
