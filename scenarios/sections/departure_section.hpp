#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "scenarios/sections/traffic_section.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {

/// `departures.spacing`. The maps hold only what is stated, and the rest follows the separation.
struct SpacingSection {
  Seconds same_route{0};
  Seconds diverging{0};
  Seconds before_landing{0};
  std::map<CategoryIndex, Seconds> after_landing;
  std::map<CategoryIndex, std::map<CategoryIndex, Seconds>> wake;
};

/// The keys of `departures` that scenarios and instances share.
struct DepartureRuleSection {
  /// Each with its weight.
  std::vector<std::pair<std::string, double>> routes;
  double weight = 0;
  SpacingSection spacing;

  [[nodiscard]] DepartureRules rules(const SeparationSection& separation) const;
  /// In the millionths in which it is used.
  [[nodiscard]] std::int64_t weight_in_millionths() const;
};

[[nodiscard]] KeyTable<DepartureRuleSection> departure_rule_keys();

/// A scenario's `departures`.
struct DepartureSection {
  TrafficSection flights;
  Seconds max_delay{0};
  DepartureRuleSection rules;
};

[[nodiscard]] Form<DepartureSection> departures_form();

/// All but the mix, where that is the arrivals', a timetable's flights, and the `MovementTable`. `section`
/// was read from `field`.
[[nodiscard]] Departures complete_departures(const Field& field, const SeparationSection& separation,
                                             DepartureSection& section);

/// Refuses, at `field`, more `kinds` than a table can hold.
[[nodiscard]] MovementTable make_movement_table(const Field& field, const Separation& landings,
                                                const DepartureRules& rules,
                                                std::vector<DepartureKind> kinds);

}  // namespace arrivalsim
