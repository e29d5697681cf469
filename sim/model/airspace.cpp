#include "sim/model/airspace.hpp"

#include <algorithm>
#include <cmath>

#include "sim/model/rounding.hpp"

namespace arrivalsim {

DelayParts Airspace::split(const ArrivalRoute& route, Seconds notice, Seconds delay) const {
  const Seconds before_fix = std::max(Seconds{0}, notice - route.time);
  // Add 1e-6 s. Otherwise rounding error would make a share such as 0.35 of 180 s come to 62 s, and not 63.
  const Seconds slowed{
      static_cast<std::int64_t>(std::floor(speed_control * static_cast<double>(before_fix.count()) + 1e-6))};
  const Seconds left = delay - std::min(delay, slowed);
  const Seconds holding = left <= vectoring ? Seconds{0} : std::min(left, round_up(left - vectoring, lap));
  return {delay - left, left - holding, holding};
}

}  // namespace arrivalsim
