#include "scheduler/policies/exact.hpp"

#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/swap.hpp"
#include "scheduler/problem/route_order.hpp"
#include "scheduler/timing/linked_runways.hpp"

namespace arrivalsim {
namespace {

/// From `swap`'s order, the first round need only give the bounds a fair guess.
constexpr Optimiser::Settings from_swap{.first_width = 8, .widening = 16};
/// The last tick's plan is nearly the best already, so narrow rounds would have little to add.
constexpr Optimiser::Settings from_a_plan{.first_width = 64, .widening = 8, .head_start = 256};
/// On linked runways the bounds are weaker, and a wide round can spend the budget before it has any order.
constexpr Optimiser::Settings on_linked_runways{.first_width = 16, .widening = 16};

class Exact : public Policy {
 public:
  explicit Exact(const PolicyOptions& options) : break_ties_(options.break_ties) {}

  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override {
    const Optimiser::Result result = proposal.standing.empty() ? improve_on_swap(instance, budget, proposal)
                                                               : improve_on_plan(instance, budget, proposal);
    proposal.proven = result.proven;
    if (result.feasible || !result.proven) proposal.lower_bound = result.lower_bound;
  }

  [[nodiscard]] bool seeks_proof() const override { return true; }
  [[nodiscard]] bool moves_flights_between_runways() const override { return true; }

 private:
  Optimiser::Result optimise(const Instance& instance, Optimiser::Settings settings, Budget& budget,
                             AircraftOrder& order) {
    settings.break_ties = break_ties_;
    return optimiser_.improve(instance, settings, budget, order);
  }

  Optimiser::Result improve_on_swap(const Instance& instance, Budget& budget, Proposal& proposal) {
    swap_.propose(instance, budget, proposal);
    if (!budget.spend_on_basics(0)) return {};
    return optimise(instance, from_swap, budget, proposal.order);
  }

  // `swap` is then needed only so that an unproven answer is no worse than its own.
  Optimiser::Result improve_on_plan(const Instance& instance, Budget& budget, Proposal& proposal) {
    list_starting_order(instance, StartingOrder::standing, order_, proposal.standing);
    if (!may_take_places(instance, order_) || !routes_allow(instance, order_)) order_ = proposal.order;
    if (has_several_runways(instance)) merge_if_cheaper(instance);
    const Optimiser::Result result =
        optimise(instance, has_several_runways(instance) ? on_linked_runways : from_a_plan, budget, order_);
    if (!result.proven) swap_.propose(instance, budget, proposal);
    if (result.feasible && (result.proven || cost_of(instance, order_) <= cost_of(instance, proposal.order)))
      proposal.order = order_;
    return result;
  }

  // The newcomers at the end of a plan may be far behind the queue for another runway.
  void merge_if_cheaper(const Instance& instance) {
    merged_ = order_;
    merge_runways_by_soonest_time(instance, merged_);
    if (cost_of(instance, merged_) < cost_of(instance, order_)) order_ = merged_;
  }

  Cost cost_of(const Instance& instance, OrderView order) {
    return timing_.time(instance, order) ? timing_.cost() : unbounded;
  }

  bool break_ties_;
  Swap swap_;
  Optimiser optimiser_;
  AircraftOrder order_, merged_;
  OrderTiming timing_;
};

}  // namespace

std::unique_ptr<Policy> make_exact(const PolicyOptions& options) { return std::make_unique<Exact>(options); }

}  // namespace arrivalsim
