#include "scheduler/timing/graph_timing.hpp"

#include <algorithm>
#include <bit>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>

#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

using Traits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::bidirectionalS>;

struct Link {
  Cost capacity = 0;
  Cost residual = 0;
  Traits::edge_descriptor reverse;
};

using Network =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, boost::no_property, Link>;

constexpr Cost uncuttable = Cost{1} << 120;

void link(Network& network, std::size_t from, std::size_t to, Cost capacity) {
  const auto forward = add_edge(from, to, network).first;
  const auto backward = add_edge(to, from, network).first;
  network[forward] = {capacity, 0, backward};
  network[backward] = {0, 0, forward};
}

/// Moves by `step` the set of aircraft that gains most from it. False if no set gains.
bool move_best_set(const Instance& instance, OrderView order, LandingTimes& times, Seconds step) {
  const std::size_t size = order.size();
  const std::size_t source = size;
  const std::size_t sink = size + 1;
  const bool later = step.count() > 0;
  const Seconds length = std::chrono::abs(step);
  Network network(size + 2);
  for (const Place place : order.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, order[place]);
    const std::size_t vertex = as_size(place);
    const Seconds moved = times[place] + step;
    // A unit of cost outweighs one second for everyone, so earliness only breaks ties.
    const Cost loss = (landing_cost(aircraft, moved, instance.objective) -
                       landing_cost(aircraft, times[place], instance.objective)) *
                          static_cast<Cost>(size + 1) +
                      step.count();
    if (moved < aircraft.earliest || moved > aircraft.latest) {
      link(network, vertex, sink, uncuttable);
    } else if (loss < 0) {
      link(network, source, vertex, -loss);
    } else {
      link(network, vertex, sink, loss);
    }
    for (const Place ahead : before(place).reversed()) {
      const Seconds room = times[place] - times[ahead] - length;
      if (room >= instance.separation.widest()) break;
      if (room < gap_between(instance, order[ahead], order[place])) {
        link(network, as_size(later ? ahead : place), as_size(later ? place : ahead), uncuttable);
      }
    }
  }
  std::vector<boost::default_color_type> side(size + 2);
  boost::boykov_kolmogorov_max_flow(network, get(&Link::capacity, network), get(&Link::residual, network),
                                    get(&Link::reverse, network), side.data(),
                                    get(boost::vertex_index, network), source, sink);
  bool any_moved = false;
  for (const Place place : order.indices()) {
    if (side[as_size(place)] != side[source]) continue;
    times[place] += step;
    any_moved = true;
  }
  return any_moved;
}

/// Holds each time to the latest from which all behind can still meet their windows.
void leave_room_behind(const Instance& instance, OrderView order, LandingTimes& times) {
  LandingTimes latest(order.size());
  for (const Place place : order.indices().reversed()) {
    latest[place] = aircraft_at(instance, order[place]).latest;
    for (Place behind = place + 1;
         behind < order.limit() && latest[behind] - instance.separation.widest() < latest[place]; ++behind) {
      const Seconds gap = gap_between(instance, order[place], order[behind]);
      latest[place] = std::min(latest[place], latest[behind] - gap);
    }
    times[place] = std::min(times[place], latest[place]);
  }
}

}  // namespace

std::int64_t time_over_graph(const Instance& instance, OrderView order, LandingTimes& times) {
  const LandingTimes guess = times;
  leave_room_behind(instance, order, times);
  postpone_until_allowed(instance, order, times);

  std::uint64_t furthest = 1;
  for (const Place place : order.indices()) {
    furthest =
        std::max(furthest, static_cast<std::uint64_t>(std::abs((times[place] - guess[place]).count())));
  }
  std::int64_t steps = 0;
  for (Seconds step{static_cast<std::int64_t>(std::bit_floor(furthest))}; step.count() > 0;
       step /= 2, ++steps) {
    while (move_best_set(instance, order, times, -step) || move_best_set(instance, order, times, step))
      ++steps;
  }
  return steps;
}

}  // namespace arrivalsim
