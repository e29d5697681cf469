#include "scheduler/optimum/mirror.hpp"

namespace arrivalsim {

bool can_mirror(const Instance& instance) {
  return instance.restrictions.empty() && !any_overtaken(instance);
}

Instance mirrored(const Instance& instance) {
  const Separation& table = instance.separation;
  std::vector<std::vector<Seconds>> columns(table.size());
  for (Category leader = 0; leader < table.size(); ++leader) {
    for (Category follower = 0; follower < table.size(); ++follower)
      columns[follower].push_back(table(leader, follower));
  }
  Instance image{Separation(table.categories(), columns), {}, instance.objective, instance.max_shift, {}, {}};
  for (std::size_t index = instance.aircraft.size(); index-- > 0;)
    image.aircraft.push_back(mirrored(instance.aircraft[index]));
  return image;
}

}  // namespace arrivalsim
