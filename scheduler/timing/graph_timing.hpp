#pragma once

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Turns `times`, a guess inside the windows of a feasible order, into its earliest optimal times
/// with every pair separated. Restrictions are not considered.
///
/// A convex cost under difference constraints is L♮-convex, so times are optimal once no set of
/// aircraft gains by moving one second together (Murota, Discrete Convex Analysis). The best such set
/// is a minimum cut. Steps start long and are halved. Returns how many steps it took, counting one for each
/// length.
std::int64_t time_over_graph(const Instance& instance, OrderView order, LandingTimes& times);

}  // namespace arrivalsim
