#include "sim/model/movement_table.hpp"

#include <algorithm>

namespace arrivalsim {

MovementTable::MovementTable(const Separation& landings, const DepartureRules& rules,
                             std::vector<DepartureKind> kinds)
    : first_departure_{landings.size()}, kinds_(std::move(kinds)) {
  assert(std::ranges::is_sorted(kinds_) && landings.size() + kinds_.size() <= max_categories);
  std::vector<std::string> names = landings.categories();
  std::vector<std::vector<Seconds>> rows;
  for (const CategoryIndex leader : category_indices(landings)) {
    std::vector<Seconds>& row = rows.emplace_back();
    for (const CategoryIndex follower : category_indices(landings))
      row.push_back(gap_between(landings, leader, follower));
    row.insert(row.end(), kinds_.size(), rules.after_landing[leader]);
  }
  for (const DepartureKind& leader : kinds_) {
    names.push_back(category_name(landings, leader.category) + " departure, " + rules.routes[leader.route]);
    std::vector<Seconds>& row = rows.emplace_back(landings.size(), rules.before_landing);
    for (const DepartureKind& follower : kinds_) {
      row.push_back(std::max(leader.route == follower.route ? rules.same_route : rules.diverging,
                             rules.wake[leader.category][follower.category]));
    }
  }
  separation_ = Separation(std::move(names), rows);
}

bool MovementTable::takes(const MovementKind& kind) const {
  return kind.operation == Operation::arrival ||
         std::ranges::binary_search(kinds_, DepartureKind{kind.category, kind.route});
}

MovementKind MovementTable::kind_of(CategoryIndex category) const {
  if (category < first_departure_) return {Operation::arrival, category};
  const DepartureKind& departure = kinds_[category - first_departure_];
  return {Operation::departure, departure.category, departure.route};
}

CategoryIndex MovementTable::category_of_departure(DepartureKind kind) const {
  const auto found = std::ranges::lower_bound(kinds_, kind);
  assert(found != kinds_.end() && *found == kind);
  return first_departure() + static_cast<std::size_t>(found - kinds_.begin());
}

}  // namespace arrivalsim
