#include "sim/runway/runway_events.hpp"

#include <algorithm>

namespace arrivalsim {

void run_events(std::span<const RunwayEvent> events, const DayClock& clock, Bulletin& bulletin) {
  struct Step {
    Seconds time;
    Restriction restriction;
    std::vector<Restriction>* list;
  };
  std::vector<Step> steps;
  for (const RunwayEvent& event : events) {
    const Restriction& rule = event.restriction;
    steps.push_back({event.notice ? rule.from - *event.notice : clock.now(), rule, &bulletin.announced});
    steps.push_back({rule.from, rule, &bulletin.begun});
  }
  std::ranges::stable_sort(steps, {}, &Step::time);
  for (const Step& step : steps) {
    clock.sleep_until(step.time, Phase::runway_events);
    step.list->push_back(step.restriction);
  }
}

}  // namespace arrivalsim
