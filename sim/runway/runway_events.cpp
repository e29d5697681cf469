#include "sim/runway/runway_events.hpp"

#include <algorithm>

namespace arrivalsim {

void run_events(std::span<const RunwayEvent> events, const DayClock& clock,
                std::span<const GroupRules> groups, std::span<Bulletin> bulletins) {
  struct Step {
    Seconds time;
    Restriction restriction;
    std::vector<Restriction>* list;
  };
  std::vector<Step> steps;
  std::vector<Restriction> rules;
  for (const RunwayEvent& event : events) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      rules.clear();
      groups[group].add_restrictions(event, rules);
      for (const Restriction& rule : rules) {
        steps.push_back(
            {event.notice ? rule.from - *event.notice : clock.now(), rule, &bulletins[group].announced});
        steps.push_back({rule.from, rule, &bulletins[group].begun});
      }
    }
  }
  std::ranges::stable_sort(steps, {}, &Step::time);
  for (const Step& step : steps) {
    clock.sleep_until(step.time, Phase::runway_events);
    step.list->push_back(step.restriction);
  }
}

}  // namespace arrivalsim
