#include "arrivalsim/instance.hpp"

#include <algorithm>
#include <numeric>

#include "scheduler/problem/checks.hpp"
#include "scheduler/problem/route_order.hpp"
#include "scheduler/problem/shift_limit.hpp"

namespace arrivalsim {

Order first_come_order(const Instance& instance) {
  Order order(instance.aircraft.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  return order;
}

bool any_overtaken(const Instance& instance) {
  return instance.max_shift && std::ranges::any_of(instance.aircraft, [](const Aircraft& aircraft) {
           return aircraft.overtaken > 0;
         });
}

bool honours_max_shift(const Instance& instance, const Order& order) {
  if (!instance.max_shift) return true;
  const AircraftOrder typed = with_types(order);
  check_users_order("honours_max_shift", instance, typed);
  return may_take_places(instance, typed);
}

bool honours_routes(const Instance& instance, const Order& order) {
  if (!instance.keeps_route_order) return true;
  const AircraftOrder typed = with_types(order);
  check_users_order("honours_routes", instance, typed);
  return routes_allow(instance, typed);
}

}  // namespace arrivalsim
