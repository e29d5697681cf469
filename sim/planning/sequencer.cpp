#include "sim/planning/sequencer.hpp"

#include <utility>

#include "scheduler/policies/registry.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_proof = 4e6;
constexpr double work_per_search = 2e5;
/// Once a proof has failed on a day, it would fail in a long queue too, and after the full work at each tick.
constexpr std::int64_t cut_of_hopeless_work = 16;

/// Reading the clock would take much of the time of a quick policy, so one of its asks stands for several.
constexpr std::chrono::microseconds quick_ask{10};
constexpr int quick_asks_per_timing = 16;

}  // namespace

Sequencer::Sequencer(const PolicyChoice& choice, std::uint64_t seed)
    : policy_(make_policy(choice.use, {seed, true, choice.patience})),
      max_shift_(choice.max_shift),
      work_(static_cast<std::int64_t>(choice.effort *
                                      (policy_->seeks_proof() ? work_per_proof : work_per_search))) {}

const Proposal& Sequencer::ask(const Instance& instance, const AircraftOrder& standing, DayResult& result) {
  const bool is_timed = ++untimed_asks_ >= asks_per_timing_;
  const auto start = is_timed ? Budget::Clock::now() : Budget::Clock::time_point{};
  const bool is_long = is_long_queue(instance);
  const bool is_hopeless = seeks_proof() && is_long && result.unproven_ticks > 0;
  Budget budget(is_hopeless ? work_ / cut_of_hopeless_work : work_);
  proposal_.standing.clear();
  if (seeks_proof() || is_long) proposal_.standing = standing;
  policy_->sequence(instance, budget, proposal_);
  result.work += budget.work_done();
  if (is_timed) {
    const auto taken = Budget::Clock::now() - start;
    result.planning_time += taken * std::exchange(untimed_asks_, 0);
    asks_per_timing_ = taken < quick_ask ? quick_asks_per_timing : 1;
  }
  return proposal_;
}

}  // namespace arrivalsim
