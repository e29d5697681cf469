#include "sim/model/group_table.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

void GroupTable::add_categories(const Instance& kinds, const Airfield& airfield, Operation operation) {
  const auto serves = [&](RunwayNumber runway) {
    return airfield.best_access(runway, operation) != Access::none;
  };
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

  const auto operation = [&](CategoryIndex category) { return Lanes(kinds).operation(kind_of(category)); };
  std::vector<std::string> names;
  std::vector<std::vector<Seconds>> rows;
  for (const CategoryIndex leader : meanings_.indices()) {
    names.push_back(category_name(kinds.separation, kind_of(leader)));
    std::vector<Seconds>& row = rows.emplace_back();
    for (const CategoryIndex follower : meanings_.indices()) {
      const Seconds on_one_runway = gap_between(kinds.separation, kind_of(leader), kind_of(follower));
      row.push_back(
          runway_of(leader) == runway_of(follower)
              ? on_one_runway
              : airfield
                    .link_gap(runway_of(leader), operation(leader), runway_of(follower), operation(follower))
                    .value_or(LinkGap{})
                    .given(on_one_runway));
    }
  }
  instance_.separation = Separation(std::move(names), rows, runways_.size());
}

}  // namespace arrivalsim
