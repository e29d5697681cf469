#include "scheduler/optimum/mirror.hpp"

#include <algorithm>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

bool can_mirror(const Instance& instance) {
  return instance.restrictions.empty() && !any_overtaken(instance);
}

Instance mirrored(const Instance& instance) {
  assert(can_mirror(instance));
  const Separation& table = instance.separation;
  ByCategory<std::vector<Seconds>> columns(table.size());
  for (const CategoryIndex leader : category_indices(table)) {
    for (const CategoryIndex follower : category_indices(table))
      columns[follower].push_back(gap_between(table, leader, follower));
  }
  Instance image = instance;
  image.separation = Separation(table.categories(), columns, runway_count(instance));
  set_previous_movements(image, {});  // Only a restriction counts from them.
  std::ranges::reverse(image.aircraft);
  for (Aircraft& aircraft : image.aircraft) aircraft = mirrored(aircraft);
  return image;
}

}  // namespace arrivalsim
