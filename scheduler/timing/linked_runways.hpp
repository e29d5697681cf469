#pragma once

#include "scheduler/problem/lanes.hpp"

// An order covers a whole group of runways, and no flight goes before one that is ahead of it. So an order
// that was made without heed of runways lets the queue for one hold up another. These two undo that. Both
// keep the order on each runway, and leave an instance of one runway alone.

namespace arrivalsim {

/// Merges the runways' orders afresh: of their next flights, the one that can go soonest goes. In a tie that
/// is an arrival, then the earlier target, then the runway listed first.
void merge_runways_by_soonest_time(const Instance& instance, AircraftOrder& order);

/// Lets each flight pass those with which it has no rule, where it can go before them. No flight's soonest
/// time gets later.
void let_unlinked_flights_pass(const Instance& instance, AircraftOrder& order);

}  // namespace arrivalsim
