#pragma once

#include <optional>
#include <string>

#include "arrivalsim/instance.hpp"
#include "scheduler/problem/random_stream.hpp"

// Oracles that share no code with the product, and the instances to try them on.

namespace arrivalsim::testing {

bool departs(const Instance& instance, const Aircraft& aircraft);

/// `previous` is the last movement of the aircraft's own operation, so no restriction may be for a route.
bool restrictions_allow(const Instance& instance, const Aircraft& aircraft, Seconds time, Seconds previous);

Cost cost_of(const Instance& instance, const Aircraft& aircraft, Seconds time);

/// A small instance with a random choice of objective, weights, nested windows, ties, `max_shift`,
/// broken triangle and, if allowed, restrictions. Times are small, so that every second can be tried.
Instance random_instance(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions);

/// The same, with about half of the aircraft departing, and with restrictions for either operation or both.
Instance random_mixed_instance(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions);

/// One of those two, with restrictions of which most are for only some categories, as a route's are.
Instance random_instance_with_route_events(std::uint64_t seed, std::size_t most_aircraft,
                                           bool with_departures);

/// Tries every second for every aircraft. Of the cheapest schedules, gives the one with the earliest times.
std::optional<Schedule> time_by_brute_force(const Instance& instance, const Order& order);

/// Whether the times keep every window, pair and restriction.
bool is_feasible(const Instance& instance, const Order& order, const std::vector<Seconds>& times);

struct Optimum {
  Order order;
  Cost cost = 0;
};

/// The lexicographically first of the cheapest orders of the aircraft `members`.
std::optional<Optimum> optimum_by_brute_force(const Instance& instance, const Order& members);

/// The paper's heuristic, timing every candidate from scratch.
Order plain_swap(const Instance& instance);

/// How many cases a property test tries: `usual`, times ARRIVALSIM_THOROUGH if that is set.
std::uint64_t cases(std::uint64_t usual);

std::string describe(const Instance& instance);

}  // namespace arrivalsim::testing
