#include "scheduler/instance.hpp"

#include <algorithm>
#include <numeric>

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
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (!may_take_place(instance, order[place], place)) return false;
  }
  return true;
}

}  // namespace arrivalsim
