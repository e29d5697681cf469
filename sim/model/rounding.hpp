#pragma once

#include <cstdint>

#include "arrivalsim/separation.hpp"

namespace arrivalsim {

/// The last multiple of `step` at or before `time`, which may be negative.
[[nodiscard]] inline Seconds round_down(Seconds time, Seconds step) {
  return time - (time % step + step) % step;
}

[[nodiscard]] inline Seconds round_up(Seconds time, Seconds step) { return -round_down(-time, step); }

/// The clock hour that holds `time`. It is negative before the day's midnight.
[[nodiscard]] inline std::int64_t hour_of(Seconds time) {
  return std::chrono::floor<std::chrono::hours>(time).count();
}

}  // namespace arrivalsim
