#include "sim/model/group_rules.hpp"

#include <utility>

namespace arrivalsim {

GroupRules::GroupRules(const Scenario& scenario, MovementTable table)
    : table_(std::move(table)), has_airspace_(scenario.airspace.has_value()) {
  empty_.separation = table_.separation();
  empty_.first_departure_category = as_size(table_.first_departure());
  empty_.objective = scenario.planning.objective;
  empty_.keeps_route_order = scenario.keeps_route_order();
  for (const CategoryIndex category : category_indices(table_.separation())) {
    const MovementKind kind = table_.kind_of(category);
    terms_.push_back({scenario.window_of(kind.operation), scenario.weight_of(kind)});
  }
}

void GroupRules::hold_behind_go_around(CategoryIndex arrival, Seconds time, RunwayUse& runway) const {
  for (const CategoryIndex category : category_indices(table_.separation())) {
    if (category >= table_.first_departure())
      runway.hold(category, time + stretch_.of(table_.gap_behind_go_around(arrival, category)));
  }
}

void GroupRules::set_stretch(Stretch stretch) {
  if (std::exchange(stretch_, stretch) != stretch) empty_.separation = stretch.of(table_.separation());
}

}  // namespace arrivalsim
