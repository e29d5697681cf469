#include "sim/simulator.hpp"

#include <algorithm>
#include <deque>
#include <exception>
#include <utility>

#include "sim/engine/reusable_actor.hpp"
#include "sim/group.hpp"
#include "sim/model/day_score.hpp"
#include "sim/planning/planner.hpp"
#include "sim/planning/whole_day.hpp"
#include "sim/runway/runway_events.hpp"
#include "sim/traffic/traffic.hpp"

namespace arrivalsim {
namespace {

/// The groups of runways, the actors that serve them all, and the messages between those.
class Airport : public Simulator {
 public:
  Airport(const Scenario& scenario, const SimulatorSetup& setup)
      : scenario_(scenario), setup_(setup), rules_(scenario) {
    for (std::size_t group = 0; group < rules_.groups.size(); ++group)
      group_planners_[group] =
          &groups_.emplace_back(scenario, rules_.groups[group], clock_, bulletins_[group]).planner();
  }

  const DayResult& fly(const Day& day, std::size_t policy) override {
    for (GroupRules& rules : rules_.groups) rules.begin_day(day.spacing);
    const PolicyChoice& choice = scenario_.policies[policy];
    if (choice.use == hindsight_policy) {
      fly_with_hindsight(day, choice);
    } else {
      simulate(day, choice);
    }
    return result_;
  }

 private:
  // On a day too hard to prove, planning tick by tick can beat the search, and then stands in for it. It
  // must do so where the spacing varies, since the search has only the least gaps, and so gives only a bound.
  void fly_with_hindsight(const Day& day, const PolicyChoice& choice) {
    DayResult best = sequence_whole_day(scenario_, rules_, choice, day);
    if (day.spacing.varies() || (best.bound && !best.bound->reached)) {
      bool can_be_flown = !day.spacing.varies();
      const Day certain = without_surprises(day, scenario_.planning.horizon);
      std::vector<const char*> stand_ins{"exact", "swap"};
      if (scenario_.airfield.has_several_runways() || (day.spacing.varies() && scenario_.departures))
        stand_ins.push_back("tower");
      for (const char* policy : stand_ins) {
        simulate(certain, {policy, policy, choice.max_shift, 1});
        best.work += result_.work;
        best.planning_time += result_.planning_time;
        if (std::exchange(can_be_flown, true) &&
            !day_score(scenario_, day, result_).beats(day_score(scenario_, day, best)))
          continue;
        best.outcomes = result_.outcomes;
        best.spacings = result_.spacings;
      }
    }
    settle_bound(scenario_, rules_, choice, day, best);
    result_ = best;
  }

  void simulate(const Day& day, const PolicyChoice& policy) {
    groups_.front().sequencer_for(policy).policy().begin_day(day.number);
    result_ = {};
    result_.endings = setup_.endings;
    result_.outcomes.resize(day.flights.size());
    if (day.spacing.varies()) result_.spacings.resize(day.flights.size());
    if (day.flights.empty()) return;
    day_ = &day;
    is_calm_ = setup_.takes_short_cuts && is_calm(scenario_, day);
    radar_.sightings.clear();
    radar_.posted_until = std::ranges::min(day.flights, {}, &Flight::known_from).known_from;
    radar_.all_posted = false;
    radar_.estimates.resize(day.flights.size());
    for (Bulletin& bulletin : bulletins_) bulletin = {};
    sequencer_ = &groups_.front().sequencer_for(policy);
    for (Group& group : groups_)
      group.begin_day(day, policy, is_calm_, ShortCuts(setup_.takes_short_cuts), result_);
    clock_.begin_day(radar_.posted_until);

    events_actor_.start();
    for (Group& group : groups_) group.start();
    planner_actor_.start();
    bring_traffic(day, scenario_.planning.tick, clock_, radar_);
    planner_actor_.join();
    for (Group& group : groups_) group.join();
    events_actor_.join();
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  void plan() {
    try {
      planner_.plan_day(*sequencer_, day_->airfield_in(scenario_), is_calm_, result_);
    } catch (const std::exception&) {
      failure_ = std::current_exception();
    }
    for (Group& group : groups_) group.end_planning();
  }

  const Scenario& scenario_;
  SimulatorSetup setup_;
  const Day* day_ = nullptr;
  const Sequencer* sequencer_ = nullptr;
  bool is_calm_ = false;
  DayResult result_;
  std::exception_ptr failure_;

  DayClock clock_;
  Radar radar_;
  AirportRules rules_;
  /// These three have an entry for each group. Groups refer to their rules and bulletins, and must not move.
  std::vector<Bulletin> bulletins_ = std::vector<Bulletin>(rules_.groups.size());
  std::deque<Group> groups_;
  std::vector<GroupPlanner*> group_planners_ = std::vector<GroupPlanner*>(rules_.groups.size());
  Planner planner_{scenario_, rules_, group_planners_, clock_, radar_};
  ReusableActor planner_actor_{"planner", [this] { plan(); }};
  ReusableActor events_actor_{"events",
                              [this] { run_events(day_->events, clock_, rules_.groups, bulletins_); }};
};

}  // namespace

void with_simulator(const Scenario& scenario, const std::function<void(Simulator&)>& use) {
  with_simulator(scenario, {}, use);
}

void with_simulator(const Scenario& scenario, const SimulatorSetup& setup,
                    const std::function<void(Simulator&)>& use) {
  run_actors([&] {
    auto airport = std::make_unique<Airport>(scenario, setup);
    // Actors share the runtime's record of exceptions in flight, so none may be switched to while unwinding.
    std::exception_ptr failure;
    try {
      use(*airport);
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    airport.reset();
    if (failure) std::rethrow_exception(failure);
  });
}

}  // namespace arrivalsim
