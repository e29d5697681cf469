#include "sim/simulator.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "sim/engine/reusable_actor.hpp"
#include "sim/planning/planner.hpp"
#include "sim/planning/whole_day.hpp"
#include "sim/runway/runway.hpp"
#include "sim/runway/runway_events.hpp"
#include "sim/traffic/traffic.hpp"

namespace arrivalsim {
namespace {

/// The four actors and the messages between them.
class Airport : public Simulator {
 public:
  explicit Airport(const Scenario& scenario)
      : scenario_(scenario),
        empty_(instance_without_flights(scenario, stretch_)),
        sequencers_(scenario.policies.size()) {}

  const DayResult& fly(const Day& day, std::size_t policy) override {
    const PolicyChoice& choice = scenario_.policies[policy];
    if (choice.use == hindsight_policy) {
      fly_with_hindsight(day, choice);
    } else {
      if (!sequencers_[policy]) sequencers_[policy] = std::make_unique<Sequencer>(choice, scenario_.seed);
      simulate(day, *sequencers_[policy]);
    }
    return result_;
  }

 private:
  // On a day too hard to prove, planning tick by tick can beat the search, and then stands in for it.
  void fly_with_hindsight(const Day& day, const PolicyChoice& choice) {
    DayResult best = sequence_whole_day(scenario_, choice, day);
    if (best.bound && !best.bound->reached) {
      const Day certain = without_surprises(day, scenario_.planning.horizon);
      for (const char* policy : {"exact", "swap"}) {
        Sequencer sequencer({policy, policy, choice.max_shift, 1}, scenario_.seed);
        simulate(certain, sequencer);
        best.work += result_.work;
        best.planning_time += result_.planning_time;
        if (score(scenario_, day, result_) < score(scenario_, day, best)) best.outcomes = result_.outcomes;
      }
      allow_for_more_losses(scenario_, day, best);
    }
    result_ = best;
  }

  void simulate(const Day& day, Sequencer& sequencer) {
    result_ = {};
    result_.outcomes.resize(day.flights.size());
    if (day.flights.empty()) return;
    day_ = &day;
    sequencer_ = &sequencer;
    if (std::exchange(stretch_, day.stretch) != day.stretch)
      empty_ = instance_without_flights(scenario_, stretch_);
    radar_.sightings.clear();
    radar_.posted_until = std::ranges::min(day_->flights, {}, &Flight::known_from).known_from;
    radar_.all_posted = false;
    radar_.estimates.resize(day_->flights.size());
    approach_.clearances.clear();
    approach_.next = {};
    approach_.all_cleared = false;
    approach_.flown.clear(empty_);
    approach_.sent_back.clear();
    approach_.held_routes = 0;
    bulletin_ = {};
    clock_.begin_day(radar_.posted_until);

    events_actor_.start();
    runway_actor_.start();
    planner_actor_.start();
    bring_traffic(*day_, scenario_.planning.tick, clock_, radar_);
    planner_actor_.join();
    runway_actor_.join();
    events_actor_.join();
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  void plan() {
    try {
      planner_.plan_day(scenario_, empty_, is_calm(scenario_, *day_), *sequencer_, result_);
    } catch (const std::exception&) {
      failure_ = std::current_exception();
    }
    approach_.all_cleared = true;
    approach_.alert_runway();
  }

  const Scenario& scenario_;
  /// The runway of the last day flown, with no flights.
  Stretch stretch_;
  Instance empty_;
  std::vector<std::unique_ptr<Sequencer>> sequencers_;
  const Day* day_ = nullptr;
  Sequencer* sequencer_ = nullptr;
  DayResult result_;
  std::exception_ptr failure_;

  DayClock clock_;
  Radar radar_;
  Approach approach_;
  Bulletin bulletin_;
  Planner planner_{clock_, radar_, approach_, bulletin_};
  Runway runway_{clock_, approach_, bulletin_};
  ReusableActor planner_actor_{"planner", [this] { plan(); }};
  ReusableActor runway_actor_{"runway", [this] { runway_.serve(scenario_, *day_, result_.outcomes); }};
  ReusableActor events_actor_{"events", [this] { run_events(day_->events, clock_, bulletin_); }};
};

}  // namespace

void with_simulator(const Scenario& scenario, const std::function<void(Simulator&)>& use) {
  run_actors([&] {
    auto airport = std::make_unique<Airport>(scenario);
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
