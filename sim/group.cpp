#include "sim/group.hpp"

namespace arrivalsim {

Group::Group(const Scenario& scenario, const GroupRules& rules, const DayClock& clock,
             const Bulletin& bulletin)
    : scenario_(scenario),
      rules_(rules),
      planner_(rules, approach_, bulletin),
      runway_(rules, clock, approach_, bulletin),
      runway_actor_("runway", [this] { runway_.serve(scenario_, *day_, is_calm_, *result_); }) {}

Sequencer& Group::sequencer_for(const PolicyChoice& policy) {
  for (auto& [choice, sequencer] : sequencers_) {
    if (choice == policy) return sequencer;
  }
  return sequencers_.emplace_back(policy, Sequencer(policy, scenario_.seed)).second;
}

void Group::begin_day(const Day& day, const PolicyChoice& policy, bool is_calm, ShortCuts short_cuts,
                      DayResult& result) {
  day_ = &day;
  is_calm_ = is_calm;
  result_ = &result;
  approach_.begin_day(rules_.empty_instance());
  Sequencer& sequencer = sequencer_for(policy);
  sequencer.set_day(day.number);
  planner_.begin_day(sequencer, day.spacing, short_cuts, result);
}

void Group::end_planning() {
  approach_.all_cleared = true;
  approach_.alert_runway();
}

}  // namespace arrivalsim
