#include "sim/planning/runway_options.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

/// A window of days would otherwise give an option for each. A later spell is offered once these have failed.
constexpr std::size_t most_spells = 3;

}  // namespace

UsableRunways::UsableRunways(const Airfield& airfield, const MovementKind& kind,
                             std::optional<RunwayNumber> listed) {
  if (listed || (!airfield.has_several_runways() && airfield.modes.empty())) {
    runways.set(listed.value_or(0));
    return;
  }
  runways = airfield.runways_for(kind);
  assert(runways.any());
  leave_a_choice = runways.count() > 1 || !airfield.has_steady_access(first_runway(runways), kind.operation);
}

void set_groups(const Airfield& airfield, const AirportRules& rules, AirportProblem& problem) {
  problem.groups.clear();
  for (const GroupRules& group : rules.groups) problem.groups.push_back(group.empty_instance());
  problem.runway_names.clear();
  for (const AirportRunway& runway : airfield.runways) problem.runway_names.push_back(runway.name);
  problem.clear_flights();
}

void add_options_by_spell(const Airfield& airfield, RunwayOption option, const Aircraft& aircraft,
                          Seconds not_before, AirportProblem& problem, std::vector<LandingWindow>& hours) {
  const Operation operation = operation_of(problem.groups[option.group], aircraft);
  std::size_t spells = 0;
  for (Seconds from = std::max(aircraft.earliest, not_before);
       from <= aircraft.latest && spells < most_spells;) {
    const Access access = airfield.access(option.runway, operation, from);
    const Seconds end = airfield.next_change(option.runway, operation, from);
    if (access != Access::none) {
      Aircraft in_spell = aircraft;
      in_spell.earliest = from;
      in_spell.latest = std::min(aircraft.latest, end - Seconds{1});
      option.overflow = access == Access::overflow ? airfield.runways[option.runway].overflow : std::nullopt;
      option.opens_late = from > on_time(aircraft);
      problem.add_option(option, in_spell);
      hours.push_back({from > aircraft.earliest ? from : all_hours.earliest, end - Seconds{1}});
      ++spells;
    }
    from = end;
  }
}

}  // namespace arrivalsim
