#pragma once

#include <array>
#include <span>
#include <string_view>

#include "scheduler/policies/policy.hpp"

// An instance as a learning agent sees it, and the order that its action stands for. The agent is shown the
// first few aircraft, in first-come order.

namespace arrivalsim {

/// The columns of an observation. Times are in minutes from now.
inline constexpr auto observed_features =
    std::to_array<std::string_view>({"present", "category", "is_departure", "route", "runway", "weight",
                                     "earliest", "target", "latest", "first_come_time"});

/// No value of an observation is further from zero.
inline constexpr float observed_limit = 1e6F;

/// `aircraft` gets a row for each that is shown, and `gaps` the minutes from each to each. Both are padded
/// with zeros, and their size says how many can be shown. They must come in as zeros, or as an earlier
/// observation.
void observe(const Instance& instance, Seconds now, std::span<float> aircraft, std::span<float> gaps);

/// The lowest priority goes first, with ties and the aircraft that are not shown in first-come order. Where a
/// route's flights must keep their order, they take the places that those priorities give the route.
[[nodiscard]] Order order_by_priorities(const Instance& instance, std::span<const double> priorities);

}  // namespace arrivalsim
