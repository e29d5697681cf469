#pragma once

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// One policy's figures, and the whole summary that holds them.
struct PolicyInRun {
  const Json& policy;
  const Json& summary;
};

/// How the change in each bill falls on groups of flights: the lists `by_operation`, `by_category`, `by_hour`
/// and `by_airline`, each of which sums to the whole change. A list is null where the two sides cannot be
/// matched. Under another wake scheme, flights go by the category that their type has on the `first` side.
[[nodiscard]] Json who_pays(const PolicyInRun& first, const PolicyInRun& later);

/// Sets `who_pays` in a `summary`: that list for each of its comparisons.
void add_who_pays(Json& summary);

}  // namespace arrivalsim
