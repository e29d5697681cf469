#pragma once

#include "analysis/statistics/tallies.hpp"

// The fields of a policy's summary that are made from its tallies. figures.cpp says which tallies each needs.

namespace arrivalsim::breakdown {

/// The least delay that `percent` of the landed flights do not exceed, or null if none landed.
[[nodiscard]] Json delay_percentile(const Tallies& tallies, int percent);

[[nodiscard]] Json intensity(const Tallies& tallies, const Separation& separation);
[[nodiscard]] Json delay_histogram(const Tallies& tallies, const Separation& separation);
[[nodiscard]] Json shift_histogram(const Tallies& tallies, const Separation& separation);
[[nodiscard]] Json by_category(const Tallies& tallies, const Separation& separation);
[[nodiscard]] Json by_hour(const Tallies& tallies, const Separation& separation);

}  // namespace arrivalsim::breakdown
