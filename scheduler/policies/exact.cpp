#include "scheduler/policies/exact.hpp"

#include "scheduler/optimum/optimiser.hpp"
#include "scheduler/policies/swap.hpp"

namespace arrivalsim {
namespace {

class Exact : public Policy {
 public:
  explicit Exact(const PolicyOptions& options) { settings_.break_ties = options.break_ties; }

  void propose(const Instance& instance, Budget& budget, Proposal& proposal) override {
    swap_.propose(instance, budget, proposal);
    const Optimiser::Result result = optimiser_.improve(instance, settings_, budget, proposal.order);
    proposal.proven = result.proven;
    if (result.feasible || !result.proven) proposal.lower_bound = result.lower_bound;
  }

  [[nodiscard]] bool seeks_proof() const override { return true; }

 private:
  Optimiser::Settings settings_;
  Swap swap_;
  Optimiser optimiser_;
};

}  // namespace

std::unique_ptr<Policy> make_exact(const PolicyOptions& options) { return std::make_unique<Exact>(options); }

}  // namespace arrivalsim
