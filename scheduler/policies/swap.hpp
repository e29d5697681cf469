#pragma once

#include "scheduler/policies/policy.hpp"
#include "scheduler/timing/local_timing.hpp"
#include "scheduler/timing/violation.hpp"

namespace arrivalsim {

/// The heuristic of Kulida, Lebedev and Egorov (2019): from first-come order, exchange neighbours and
/// then rotate triples while that lowers the cost. An infeasible start is first repaired by the same
/// moves, and with departures, if that fails, from the order by deadline. Only a deadline cuts it short,
/// never a limit on work.
class Swap : public Policy {
 public:
  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override;

 private:
  bool start_feasible(const Instance& instance, const AircraftOrder& order, Budget& budget);

  AircraftOrder by_deadline_;
  LocalTiming timed_;
  Violation violation_;
};

}  // namespace arrivalsim
