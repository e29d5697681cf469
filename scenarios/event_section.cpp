#include "scenarios/event_section.hpp"

#include <tuple>

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

RunwayEvent read_event(const Field& field) {
  field.allow_keys({"from", "to", "runway", "min_separation", "probability", "notice"});
  RunwayEvent event;
  Restriction& rule = event.restriction;
  std::tie(rule.from, rule.to) = field.from_and_to();
  const Field effect = field.require_one_of({"runway", "min_separation"});
  if (field.find("runway")) {
    rule.closed = effect.choice({"closed"}, "runway state") == 0;
  } else {
    rule.min_separation = effect.duration(1s, 1h);
  }
  if (const auto probability = field.find("probability")) event.probability = probability->number(0, 1);
  if (const auto notice = field.find("notice")) event.notice = notice->duration(0s, 24h);
  return event;
}

}  // namespace

std::vector<RunwayEvent> read_events(const Field& field) {
  std::vector<RunwayEvent> events;
  for (const Field& item : field.items(event_limit)) events.push_back(read_event(item));
  return events;
}

}  // namespace arrivalsim
