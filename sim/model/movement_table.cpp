#include "sim/model/movement_table.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

Seconds gap_between_takeoffs(const DepartureRules& rules, DepartureKind leader, DepartureKind follower) {
  return std::max(leader.route == follower.route ? rules.same_route : rules.diverging,
                  rules.wake[leader.category][follower.category]);
}

}  // namespace

MovementTable::MovementTable(const Separation& landings, const DepartureRules& rules,
                             std::vector<DepartureKind> kinds)
    : first_departure_{landings.size()}, kinds_(std::move(kinds)), departure_rules_(rules) {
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
    for (const DepartureKind& follower : kinds_) row.push_back(gap_between_takeoffs(rules, leader, follower));
  }
  separation_ = Separation(std::move(names), rows);
}

MovementTable MovementTable::with_arrival_kinds(const std::vector<ArrivalKind>& kinds) const {
  assert(arrival_kinds_.empty() && separation_.size() + kinds.size() <= max_categories);
  MovementTable table = *this;
  if (kinds.empty()) return table;
  table.arrival_kinds_ = kinds;
  table.first_arrival_kind_ = std::min(first_departure_, CategoryIndex{separation_.size()});
  if (first_departure_ != no_category) table.first_departure_ = first_departure_ + kinds.size();

  // For each category of the new table, the one of this that has its gaps.
  std::vector<CategoryIndex> models;
  for (const CategoryIndex category : before(table.first_arrival_kind_)) models.push_back(category);
  for (const ArrivalKind& kind : kinds) models.push_back(kind.category);
  for (const CategoryIndex category : between(table.first_arrival_kind_, CategoryIndex{separation_.size()}))
    models.push_back(category);

  std::vector<std::string> names;
  std::vector<std::vector<Seconds>> rows;
  for (const CategoryIndex leader : models) {
    names.push_back(category_name(separation_, leader));
    std::vector<Seconds>& row = rows.emplace_back();
    for (const CategoryIndex follower : models) row.push_back(gap_between(separation_, leader, follower));
  }
  table.separation_ = Separation(std::move(names), rows);
  return table;
}

Instance MovementTable::empty_instance() const {
  Instance instance;
  instance.separation = separation_;
  if (first_departure_ != no_category) instance.first_departure_category = as_size(first_departure_);
  return instance;
}

MovementKind MovementTable::kind_of(CategoryIndex category) const {
  if (category >= first_departure_) {
    const DepartureKind& departure = kinds_[category - first_departure_];
    return {Operation::departure, departure.category, departure.route};
  }
  if (category < first_arrival_kind_) return {Operation::arrival, category};
  const ArrivalKind& arrival = arrival_kinds_[category - first_arrival_kind_];
  return {Operation::arrival, arrival.category, arrival.route.value_or(0), arrival.fuel_class};
}

std::uint64_t MovementTable::categories_of_route(Operation operation, RouteNumber route) const {
  std::uint64_t categories = 0;
  const auto add = [&](const auto& kinds, CategoryIndex first) {
    for (std::size_t index = 0; index < kinds.size(); ++index) {
      if (kinds[index].route == route) categories |= category_bit(first + index);
    }
  };
  if (operation == Operation::arrival) {
    add(arrival_kinds_, first_arrival_kind_);
  } else {
    add(kinds_, first_departure_);
  }
  return categories;
}

Seconds MovementTable::gap_behind_go_around(CategoryIndex arrival, CategoryIndex departure) const {
  const DepartureKind follower = kinds_[departure - first_departure_];
  return gap_between_takeoffs(departure_rules_, {kind_of(arrival).category, follower.route}, follower);
}

CategoryIndex MovementTable::category_of_departure(DepartureKind kind) const {
  const auto found = std::ranges::lower_bound(kinds_, kind);
  assert(found != kinds_.end() && *found == kind);
  return first_departure() + static_cast<std::size_t>(found - kinds_.begin());
}

}  // namespace arrivalsim
