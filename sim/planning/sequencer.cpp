#include "sim/planning/sequencer.hpp"

#include "scheduler/policies/registry.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_proof = 4e6;
constexpr double work_per_search = 2e5;

}  // namespace

Sequencer::Sequencer(const PolicyChoice& choice, std::uint64_t seed)
    : policy_(make_policy(choice.use, {seed, true, choice.patience})),
      max_shift_(choice.max_shift),
      work_(static_cast<std::int64_t>(choice.effort *
                                      (policy_->seeks_proof() ? work_per_proof : work_per_search))) {}

const Proposal& Sequencer::ask(const Instance& instance, const AircraftOrder& standing, DayResult& result) {
  const auto start = Budget::Clock::now();
  Budget budget(work_);
  if (seeks_proof()) proposal_.standing = standing;
  policy_->sequence(instance, budget, proposal_);
  result.work += budget.work_done();
  result.planning_time += Budget::Clock::now() - start;
  return proposal_;
}

}  // namespace arrivalsim
