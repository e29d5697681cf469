#include "sim/sequencer.hpp"

#include "scheduler/hindsight.hpp"
#include "scheduler/registry.hpp"

namespace arrivalsim {
namespace {

// At effort 1. Changing one changes the results wherever it runs out.
constexpr double work_per_proof = 4e6;
constexpr double work_per_search = 2e5;
constexpr double work_per_hindsight_day = 1e9;
constexpr double work_per_hindsight_flight = 1e5;

}  // namespace

Sequencer::Sequencer(const PolicyChoice& choice, std::uint64_t seed)
    : policy_(make_policy(choice.use, {seed, true})),
      max_shift_(choice.max_shift),
      work_(static_cast<std::int64_t>(choice.effort *
                                      (policy_->seeks_proof() ? work_per_proof : work_per_search))) {}

const Proposal& Sequencer::ask(const Instance& instance, DayResult& result) {
  const auto start = Budget::Clock::now();
  Budget budget(work_);
  policy_->sequence(instance, budget, proposal_);
  result.planning_time += Budget::Clock::now() - start;
  return proposal_;
}

void fly_with_hindsight(const Scenario& scenario, const PolicyChoice& choice, const Day& day,
                        DayResult& result) {
  const auto start = Budget::Clock::now();
  Instance instance;
  instance.separation = scenario.separation;
  instance.objective = scenario.planning.objective;
  instance.max_shift = choice.max_shift;
  for (const RunwayEvent& event : day.events) instance.restrictions.push_back(event.restriction);
  for (std::size_t index = 0; index < day.flights.size(); ++index) {
    const Flight& flight = day.flights[index];
    instance.aircraft.push_back({flight.category, flight.target - scenario.window.max_advance, flight.target,
                                 flight.target + scenario.window.max_delay});
    result.outcomes[index] = {flight.target, false, false};
  }
  const double work =
      work_per_hindsight_day + work_per_hindsight_flight * static_cast<double>(day.flights.size());
  Budget budget(static_cast<std::int64_t>(choice.effort * work));
  const Hindsight best = solve_with_diversions(instance, budget);
  for (std::size_t place = 0; place < best.order.size(); ++place) {
    result.outcomes[best.order[place]] = {best.schedule.times[place], true, false};
  }
  result.bound = {best.fewest_diversions, best.least_cost, best.proven};
  result.planning_time = Budget::Clock::now() - start;
}

}  // namespace arrivalsim
