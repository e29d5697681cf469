#include "scheduler/policies/exact.hpp"

#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/swap.hpp"
#include "scheduler/problem/route_order.hpp"

namespace arrivalsim {
namespace {

/// The last tick's plan is nearly the best already, so narrow rounds would have little to add.
constexpr std::size_t head_start_from_a_plan = 256;

class Exact : public Policy {
 public:
  explicit Exact(const PolicyOptions& options) { settings_.break_ties = options.break_ties; }

  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override {
    const Optimiser::Result result = proposal.standing.empty() ? improve_on_swap(instance, budget, proposal)
                                                               : improve_on_plan(instance, budget, proposal);
    proposal.proven = result.proven;
    if (result.feasible || !result.proven) proposal.lower_bound = result.lower_bound;
  }

  [[nodiscard]] bool seeks_proof() const override { return true; }

 private:
  Optimiser::Result improve_on_swap(const Instance& instance, Budget& budget, Proposal& proposal) {
    swap_.propose(instance, budget, proposal);
    return optimiser_.improve(instance, settings_, budget, proposal.order);
  }

  // `swap` is then needed only so that an unproven answer is no worse than its own.
  Optimiser::Result improve_on_plan(const Instance& instance, Budget& budget, Proposal& proposal) {
    Budget for_swap(budget.work_left());
    order_ = proposal.standing;
    if (has_one_sided_closure(instance)) let_other_operation_through(instance, order_);
    if (!may_take_places(instance, order_) || !routes_allow(instance, order_)) order_ = proposal.order;
    Optimiser::Settings settings = settings_;
    settings.head_start = head_start_from_a_plan;
    const Optimiser::Result result = optimiser_.improve(instance, settings, budget, order_);
    if (!result.proven) swap_.propose(instance, for_swap, proposal);
    if (result.feasible && (result.proven || cost_of(instance, order_) <= cost_of(instance, proposal.order)))
      proposal.order = order_;
    return result;
  }

  Cost cost_of(const Instance& instance, OrderView order) {
    return timing_.time(instance, order) ? timing_.cost() : unbounded;
  }

  Optimiser::Settings settings_;
  Swap swap_;
  Optimiser optimiser_;
  AircraftOrder order_;
  OrderTiming timing_;
};

}  // namespace

std::unique_ptr<Policy> make_exact(const PolicyOptions& options) { return std::make_unique<Exact>(options); }

}  // namespace arrivalsim
