#include "sim/weather/final_approach.hpp"

#include <algorithm>
#include <cmath>

namespace arrivalsim {
namespace {

/// No headwind slows a flight to less than this share of its speed, since its pilot would fly faster.
constexpr double least_share_of_speed = 0.25;

/// A faster follower is closest at the threshold. A slower one is closest where the common path
/// begins, and falls back from there.
Seconds time_apart(const FinalApproach& approach, double miles, CategoryIndex leader, CategoryIndex follower,
                   double headwind) {
  const auto over_the_ground = [&](CategoryIndex category) {
    return std::max(approach.speeds[category] - headwind, least_share_of_speed * approach.speeds[category]);
  };
  const double leader_speed = over_the_ground(leader);
  const double follower_speed = over_the_ground(follower);
  const double hours = leader_speed <= follower_speed ? miles / follower_speed
                                                      : (approach.common_path + miles) / follower_speed -
                                                            approach.common_path / leader_speed;
  // Without the allowance, a time that is exactly whole could be rounded up by the error of the division.
  return Seconds{static_cast<Seconds::rep>(std::ceil(hours * 3600 - 1e-9))};
}

}  // namespace

Seconds FinalApproach::gap(CategoryIndex leader, CategoryIndex follower, double headwind,
                           double least_miles) const {
  const double wake = wake_minima[leader][follower];
  return std::max(
      {wake > 0 ? time_apart(*this, wake, leader, follower, is_time_based ? 0 : headwind) : Seconds{0},
       time_apart(*this, std::max(radar_minimum, least_miles), leader, follower, headwind),
       occupancy[leader]});
}

}  // namespace arrivalsim
