#pragma once

#include "analysis/statistics/tallies.hpp"

// The fields of a policy's summary that are made from its tallies. figures.cpp says which tallies each needs.

namespace arrivalsim::breakdown {

/// What a field is made from.
struct Source {
  const Tallies& tallies;
  const Scenario& scenario;
  Operation operation;
  /// `tallies` is one of these.
  const ByOperation<Tallies>& of_both;
};

/// The least delay that `percent` of the landed flights do not exceed, or null if none landed.
[[nodiscard]] Json delay_percentile(const Tallies& tallies, int percent);

[[nodiscard]] Json intensity(const Source& source);
[[nodiscard]] Json delay_histogram(const Source& source);
[[nodiscard]] Json shift_histogram(const Source& source);
[[nodiscard]] Json by_category(const Source& source);
[[nodiscard]] Json by_hour(const Source& source);
[[nodiscard]] Json by_route(const Source& source);
[[nodiscard]] Json by_runway(const Source& source);
/// By the weather at each flight's target.
[[nodiscard]] Json by_weather(const Source& source);

}  // namespace arrivalsim::breakdown
