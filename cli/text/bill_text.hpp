#pragma once

#include <string>

#include "analysis/statistics/json.hpp"

// What the terminal leads with: delay in minutes, its fuel in tonnes, and its price.

namespace arrivalsim {

/// A summary's `costs`, as "84 EUR a minute for arrivals, 365 days a year".
[[nodiscard]] std::string prices_text(const Json& costs);

void print_bills_of_run(const Json& summary);
void print_bills_of_sweep(const Json& results);
/// The scenarios ranked under each policy.
void print_rankings(const Json& comparison);

/// How each change falls on groups of flights. In a comparison, that is under the policy that it leads with.
void print_who_pays_in_run(const Json& summary);
void print_who_pays_in_comparison(const Json& comparison);

}  // namespace arrivalsim
