#include "scheduler/problem/checks.hpp"

#include <stdexcept>
#include <utility>

namespace arrivalsim {
namespace {

/// Past these, the arithmetic of timing would overflow. A latest time is only ever compared.
constexpr Seconds furthest_target{1'000'000'000'000};
constexpr Seconds furthest_earliest{1'000'000'000'000'000'000};

std::string aircraft_fault(const Aircraft& aircraft, const Separation& separation) {
  if (aircraft.category >= separation.size()) {
    return "has category " + std::to_string(aircraft.category) + ", but the separation table has " +
           std::to_string(separation.size()) + " categories";
  }
  if (aircraft.early_cost < 0 || aircraft.late_cost < 0) return "has a negative early_cost or late_cost";
  if (aircraft.target < -furthest_target || aircraft.target > furthest_target)
    return "has a target more than 10^12 s from zero";
  if (aircraft.earliest < -furthest_earliest || aircraft.earliest > furthest_earliest)
    return "has an earliest time more than 10^18 s from zero";
  return {};
}

std::string runway_fault(const Instance& instance) {
  const std::vector<RunwayCategory>& categories = instance.runway_categories;
  if (categories.empty())
    return instance.separation.size() > max_categories ? "a table of this size needs runway_categories" : "";
  if (categories.size() != instance.separation.size() || instance.runways.size() > max_runways)
    return "runway_categories needs an entry for each category, and there may be at most 8 runways";
  for (const auto& [runway, kind] : categories) {
    if (runway >= instance.runways.size() || kind >= max_categories)
      return "runway_categories names a runway that the instance lacks, or a kind past max_categories";
  }
  return {};
}

}  // namespace

std::string find_fault(const Instance& instance, OrderView order) {
  if (std::string fault = runway_fault(instance); !fault.empty()) return fault;
  ByAircraft<char> seen(instance.aircraft.size());
  for (const AircraftIndex index : order) {
    const auto aircraft = [&] { return "aircraft " + std::to_string(as_size(index)); };
    if (index >= seen.limit())
      return "the order names " + aircraft() + ", but the instance has " + std::to_string(seen.size());
    if (std::exchange(seen[index], 1) != 0) return "the order names " + aircraft() + " twice";
    const std::string fault = aircraft_fault(aircraft_at(instance, index), instance.separation);
    if (!fault.empty()) return aircraft() + ' ' + fault;
  }
  return {};
}

void check_users_order(const char* function, const Instance& instance, OrderView order) {
  if (const std::string fault = find_fault(instance, order); !fault.empty())
    throw std::invalid_argument(std::string(function) + ": " + fault);
}

bool is_whole_order(const Instance& instance, OrderView order) {
  return order.size() == instance.aircraft.size() && find_fault(instance, order).empty();
}

}  // namespace arrivalsim
