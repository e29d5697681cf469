#pragma once

#include <optional>
#include <vector>

#include "scenarios/sections/mix_section.hpp"
#include "scheduler/problem/operation.hpp"
#include "scheduler/timing/intensity.hpp"

namespace arrivalsim {

inline constexpr ListLimit period_limit{"periods", 10'000};

/// A bound on factors that keeps their products finite. The limits on demand are checked on the products.
inline constexpr double max_factor = 1e6;

/// A period as the file states it, with just one of the three ways to give its demand.
struct StatedPeriod {
  Seconds from{0};
  Seconds to{0};
  std::optional<double> rate, load;
  std::optional<Intensity> intensity;
  std::optional<StatedMix> mix;

  /// Its arrivals an hour, on a runway that lands `capacity` an hour in first-come order.
  [[nodiscard]] double rate_for(double capacity) const;
};

/// `periods`. They come out in time order.
[[nodiscard]] Form<std::vector<StatedPeriod>> periods_form(Operation operation);

}  // namespace arrivalsim
