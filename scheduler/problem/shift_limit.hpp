#pragma once

#include <cstdint>

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// An instance's `max_shift`. Places count within each lane, so an arrival that passes a departure has
/// not moved.
class ShiftLimit {
 public:
  /// `instance` must outlive the calls that follow.
  void start(const Instance& instance);

  /// Whether the aircraft of `segment` may go one after another behind those `ahead`.
  [[nodiscard]] bool allows(OrderView ahead, OrderView segment) const {
    return !instance_->max_shift || is_within_limit(ahead, segment);
  }

 private:
  [[nodiscard]] bool is_within_limit(OrderView ahead, OrderView segment) const;

  const Instance* instance_ = nullptr;
  /// Each aircraft's first-come place in its lane.
  ByAircraft<std::size_t> first_come_places_;
};

/// Whether `max_shift` allows every place in `order`.
[[nodiscard]] bool may_take_places(const Instance& instance, OrderView order);

/// How many places behind its first-come place each aircraft of `order` goes, within its lane.
[[nodiscard]] ByPlace<std::int64_t> shifts_in(const Instance& instance, OrderView order);

/// The largest of those, forward or back.
[[nodiscard]] std::size_t largest_shift(const Instance& instance, OrderView order);

}  // namespace arrivalsim
