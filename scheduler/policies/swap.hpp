#pragma once

#include "scheduler/policies/policy.hpp"
#include "scheduler/timing/local_timing.hpp"
#include "scheduler/timing/unbroken_queue.hpp"
#include "scheduler/timing/violation.hpp"

namespace arrivalsim {

/// The heuristic of Kulida, Lebedev and Egorov (2019): from first-come order, exchange neighbours and
/// then rotate triples while that lowers the cost. An infeasible start is first repaired by the same
/// moves, and if that fails, from the order by deadline. A limit on work cuts it short
/// only in a strict Budget.
///
/// In a long queue with a standing plan it starts from that plan, and makes one pass with the same moves.
///
/// On linked runways, neighbours on one runway are seldom neighbours in the order. So it first orders each
/// runway as if it were alone, and starts from the merger of those where that beats first-come order.
class Swap : public Policy {
 public:
  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override;
  [[nodiscard]] bool moves_flights_between_runways() const override { return true; }

 private:
  bool lower_cost(const Instance& instance, const AircraftOrder& order, Budget& budget, AircraftOrder& best);
  bool start_from(const Instance& instance, const AircraftOrder& order, Budget& budget, AircraftOrder& best);
  void order_each_runway(const Instance& instance, Budget& budget, AircraftOrder& order);
  void keep_the_cheaper(const Instance& instance, const AircraftOrder& rival, AircraftOrder& order);
  void go_on_from_plan(const Instance& instance, Budget& budget, Proposal& proposal);

  AircraftOrder start_;
  Instance one_runway_;
  OrderTiming timing_;
  LandingTimes soonest_;
  UnbrokenQueue queue_;
  LocalTiming timed_;
  Violation violation_;
};

}  // namespace arrivalsim
