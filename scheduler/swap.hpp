#pragma once

#include "scheduler/policy.hpp"
#include "scheduler/retimer.hpp"
#include "scheduler/violation.hpp"

namespace arrivalsim {

/// The heuristic of Kulida, Lebedev and Egorov (2019): from first-come order, exchange neighbours and
/// then rotate triples while that lowers the cost. An infeasible start is first repaired by the same
/// moves. Only a deadline cuts it short, never a limit on work.
class Swap : public Policy {
 public:
  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override;

 private:
  Retimer retimer_;
  Violation violation_;
};

}  // namespace arrivalsim
