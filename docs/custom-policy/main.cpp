#include <arrivalsim/arrivalsim.hpp>

using arrivalsim::Order;

// Takes the aircraft in first-come order, and puts each where it costs least so far.
Order cheapest_insertion(const arrivalsim::Instance& instance) {
  Order order;
  for (std::size_t next = 0; next < instance.aircraft.size(); ++next) {
    order.push_back(next);
    Order trial = order;
    auto best = best_times(instance, order);
    for (std::size_t place = next; place > 0; --place) {
      std::swap(trial[place - 1], trial[place]);
      const auto schedule = best_times(instance, trial);
      if (schedule && (!best || schedule->cost < best->cost) && honours_max_shift(instance, trial) &&
          honours_routes(instance, trial)) {
        order = trial;
        best = schedule;
      }
    }
  }
  return order;
}

int main(int argc, char** argv) {
  arrivalsim::register_policy("insertion", cheapest_insertion);
  return arrivalsim::run_command_line(argc, argv);
}
