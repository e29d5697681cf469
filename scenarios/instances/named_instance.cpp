#include "scenarios/instances/named_instance.hpp"

#include <algorithm>
#include <utility>

#include "scenarios/text/decimal.hpp"

namespace arrivalsim {

std::optional<std::int64_t> parse_weight(std::string_view text) {
  const auto millionths = parse_decimal(text, 6);
  if (!millionths || *millionths < 0 || *millionths > 1'000'000 * unit_weight) return std::nullopt;
  return static_cast<std::int64_t>(*millionths);
}

void NamedInstance::use_equal_runways(std::size_t count) {
  airfield = {};
  airfield.runways.clear();
  while (airfield.runways.size() < count)
    airfield.runways.push_back({std::to_string(airfield.runways.size() + 1)});
  usable_runways.assign(instance.aircraft.size(), every_runway >> (max_runways - count));
}

NamedInstance make_instance(Separation separation, std::vector<ListedAircraft> listed,
                            Category first_departure) {
  std::ranges::stable_sort(listed, {}, [&](const ListedAircraft& one) {
    return std::pair(one.aircraft.target, one.aircraft.category >= first_departure);
  });
  std::int64_t divisor = unit_weight;
  for (const ListedAircraft& one : listed) {
    while (one.aircraft.early_cost % divisor != 0 || one.aircraft.late_cost % divisor != 0) divisor /= 10;
  }
  NamedInstance file;
  file.wake_names.assign(separation.categories().begin(), separation.categories().end());
  file.route_names.resize(separation.size());
  file.instance.separation = std::move(separation);
  file.instance.first_departure_category = first_departure;
  file.cost_scale = unit_weight / divisor;
  for (ListedAircraft& one : listed) {
    one.aircraft.early_cost /= divisor;
    one.aircraft.late_cost /= divisor;
    file.instance.aircraft.push_back(one.aircraft);
    file.ids.push_back(std::move(one.id));
  }
  return file;
}

}  // namespace arrivalsim
