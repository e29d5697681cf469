#include "sim/model/group_table.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

void GroupTable::add_categories(const Instance& kinds, const Airfield& airfield, Operation operation) {
  const auto serves = [&](RunwayNumber runway) { return airfield.ever_serves(runway, operation); };
  // Every table starts with the wake categories, as policies expect.
  const bool keeps_first = operation == Operation::arrival && std::ranges::none_of(runways_, serves);
  for (std::size_t own = 0; own < runways_.size(); ++own) {
    if (!serves(runways_[own]) && !(keeps_first && own == 0)) continue;
    for (const CategoryIndex kind : category_indices(kinds.separation)) {
      if (Lanes(kinds).operation(kind) != operation) continue;
      categories_[runways_[own]][kind] = meanings_.limit();
      meanings_.push_back({own, as_size(kind)});
    }
  }
}

GroupTable::GroupTable(const Instance& kinds, const Airfield& airfield, std::vector<RunwayNumber> runways)
    : runways_(std::move(runways)), instance_(kinds) {
  instance_.aircraft.clear();
  for (const RunwayNumber runway : runways_) {
    categories_[runway].assign(kinds.separation.size(), no_category);
    if (airfield.is_named()) instance_.runways.push_back(airfield.runways[runway].name);
  }
  add_categories(kinds, airfield, Operation::arrival);
  const std::size_t arrivals = meanings_.size();
  add_categories(kinds, airfield, Operation::departure);
  instance_.first_departure_category =
      meanings_.size() > arrivals ? arrivals : std::max(arrivals, max_categories);
  if (runways_.size() > 1) instance_.runway_categories.assign(meanings_.begin(), meanings_.end());

  for (const CategoryIndex category : meanings_.indices())
    names_.push_back(category_name(kinds.separation, kind_of(category)));
  instance_.separation = table_of([&](CategoryIndex leader, CategoryIndex follower) {
    return gap_given(airfield, leader, follower,
                     gap_between(kinds.separation, kind_of(leader), kind_of(follower)));
  });
}

Seconds GroupTable::gap_given(const Airfield& airfield, CategoryIndex leader, CategoryIndex follower,
                              Seconds on_one_runway) const {
  const auto operation = [&](CategoryIndex category) {
    return as_size(category) < instance_.first_departure_category ? Operation::arrival : Operation::departure;
  };
  return airfield.gap(runway_of(leader), operation(leader), runway_of(follower), operation(follower),
                      on_one_runway);
}

Separation GroupTable::table_of(const std::function<Seconds(CategoryIndex, CategoryIndex)>& gap) const {
  std::vector<std::vector<Seconds>> rows(meanings_.size());
  for (const CategoryIndex leader : meanings_.indices()) {
    for (const CategoryIndex follower : meanings_.indices())
      rows[as_size(leader)].push_back(gap(leader, follower));
  }
  return {names_, rows, runways_.size()};
}

}  // namespace arrivalsim
