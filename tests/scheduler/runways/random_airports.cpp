#include "tests/scheduler/runways/random_airports.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "arrivalsim/timing.hpp"
#include "scheduler/timing/curve.hpp"
#include "tests/scheduler/brute_force.hpp"

namespace arrivalsim::testing {
namespace {

constexpr std::uint32_t routes = 2;

std::size_t one_of(RandomStream& random, std::size_t count) {
  return static_cast<std::size_t>(random.between(0, static_cast<std::int64_t>(count)));
}

/// Crowded, so that several runways are needed.
Instance one_runways_flights(std::uint64_t seed, std::size_t most, RandomStream& random) {
  Instance instance =
      seed % 2 == 0 ? random_instance(seed, most, false) : random_mixed_instance(seed, most, false);
  const Seconds first = instance.aircraft.empty() ? Seconds{0} : instance.aircraft.front().target;
  instance.keeps_route_order = one_of(random, 4) == 0;
  if (one_of(random, 2) == 0) instance.max_shift.reset();
  for (Aircraft& aircraft : instance.aircraft) {
    const Seconds sooner = (aircraft.target - first) * 2 / 3;
    for (Seconds* time : {&aircraft.earliest, &aircraft.target, &aircraft.latest}) *time -= sooner;
    aircraft.route.reset();
    if (instance.keeps_route_order && !departs(instance, aircraft)) aircraft.route = one_of(random, routes);
  }
  return instance;
}

/// With no aircraft. A gap between two runways is none, a short one, or the same as on one.
Instance linked_runways(const Instance& one, std::size_t runways, RandomStream& random) {
  Instance group = one;
  group.aircraft.clear();
  if (runways == 1) return group;
  group.runways.assign(runways, "a runway");
  for (const bool departures : {false, true}) {
    if (departures) group.first_departure_category = group.runway_categories.size();
    for (std::size_t runway = 0; runway < runways; ++runway) {
      for (Category kind = 0; kind < one.separation.size(); ++kind) {
        if ((kind >= one.first_departure_category) == departures)
          group.runway_categories.push_back({runway, kind});
      }
    }
  }
  std::array<std::int64_t, 4> gaps{};
  for (std::int64_t& gap : gaps)
    gap = std::max<std::int64_t>(-1, random.between(-2, 4)) * random.between(0, 2);
  std::vector<std::vector<Seconds>> rows;
  for (const RunwayCategory& leader : group.runway_categories) {
    std::vector<Seconds>& row = rows.emplace_back();
    for (const RunwayCategory& follower : group.runway_categories) {
      const std::int64_t gap = gaps[(leader.kind >= one.first_departure_category ? 2 : 0) +
                                    (follower.kind >= one.first_departure_category ? 1 : 0)];
      row.push_back(leader.runway == follower.runway || gap < 0 ? one.separation(leader.kind, follower.kind)
                                                                : Seconds{gap});
    }
  }
  group.separation = Separation(std::vector<std::string>(rows.size(), "a category"), rows, runways);
  return group;
}

Aircraft on_runway(const Instance& group, Aircraft aircraft, std::size_t runway) {
  if (group.runway_categories.empty()) return aircraft;
  const auto found = std::ranges::find(group.runway_categories, RunwayCategory{runway, aircraft.category});
  aircraft.category = static_cast<Category>(found - group.runway_categories.begin());
  if (aircraft.route) *aircraft.route += routes * runway;
  return aircraft;
}

}  // namespace

AirportProblem random_airport(std::uint64_t seed, std::size_t most_flights) {
  RandomStream random{seed, 7};
  const Instance one = one_runways_flights(seed, most_flights, random);
  const std::size_t runways = 2 + one_of(random, 2);
  // The first group has that many, and each other runway is alone.
  const std::size_t linked = one_of(random, 2) == 0 ? 1 : 1 + one_of(random, runways);
  const bool are_equal = one_of(random, 2) == 0;
  const Seconds extra_time{are_equal ? 0 : random.between(0, 4)};
  AirportProblem problem;
  problem.runway_names.assign(runways, "a runway");
  for (std::size_t runway = linked - 1; runway < runways; ++runway)
    problem.groups.push_back(linked_runways(one, problem.groups.empty() ? linked : 1, random));
  for (const Aircraft& aircraft : one.aircraft) {
    problem.add_flight();
    const std::size_t barred = are_equal ? runways : one_of(random, 2 * runways);
    for (std::size_t runway = 0; runway < runways; ++runway) {
      const std::size_t group = runway < linked ? 0 : runway + 1 - linked;
      Aircraft own = on_runway(problem.groups[group], aircraft, runway);
      if (runway == 1) own.earliest += extra_time;
      if (runway != barred) problem.add_option({.group = group, .runway = runway}, own);
    }
  }
  return problem;
}

Instance random_linked_instance(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions) {
  RandomStream random{seed, 8};
  const Instance one = one_runways_flights(seed, most_aircraft, random);
  const std::size_t runways = 2 + one_of(random, 2);
  Instance group = linked_runways(one, runways, random);
  for (const Aircraft& aircraft : one.aircraft)
    group.aircraft.push_back(on_runway(group, aircraft, one_of(random, runways)));
  if (!with_restrictions || group.aircraft.empty()) return group;
  group.max_shift.reset();
  group.previous_landing = group.previous_takeoff = std::nullopt;
  for (std::size_t count = 1 + one_of(random, 2); count > 0; --count) {
    const Aircraft& some = group.aircraft[one_of(random, group.aircraft.size())];
    Restriction& rule = group.restrictions.emplace_back();
    rule.from = some.target + Seconds{random.between(-6, 4)};
    rule.to = rule.from + Seconds{random.between(1, 14)};
    rule.closed = one_of(random, 3) == 0;
    rule.runway = runway_of(group, some);
    if (!rule.closed) rule.min_separation = Seconds{random.between(2, 9)};
    if (!rule.closed || one_of(random, 2) == 0) rule.only = operation_of(group, some);
    // As for one route, which is spaced across the runways.
    if (!rule.closed && one_of(random, 3) == 0) {
      rule.runway.reset();
      rule.categories = std::uint64_t{1} << group.runway_categories[some.category].kind;
    }
  }
  return group;
}

Instance without_runways(Instance instance) {
  for (Restriction& rule : instance.restrictions) {
    const std::uint64_t kinds = rule.categories;
    rule.categories = 0;
    for (Category category = 0; category < instance.separation.size(); ++category) {
      const auto [runway, kind] = instance.runway_categories[category];
      if (rule.runway.value_or(runway) == runway) rule.categories |= (kinds >> kind & 1U) << category;
    }
    rule.runway.reset();
  }
  instance.runways.clear();
  instance.runway_categories.clear();
  return instance;
}

bool keeps_lanes(const Instance& group, const Order& order) {
  const auto lane = [&](std::size_t index) {
    return std::pair(runway_of(group, group.aircraft[index]), departs(group, group.aircraft[index]));
  };
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Aircraft& own = group.aircraft[order[place]];
    std::int64_t shift = 0;
    for (std::size_t other = 0; other < order.size(); ++other) {
      if (lane(order[other]) != lane(order[place]) || (other < place) == (order[other] < order[place]))
        continue;
      if (group.keeps_route_order && own.route && own.route == group.aircraft[order[other]].route)
        return false;
      shift += other < place ? 1 : -1;
    }
    if (group.max_shift && static_cast<std::size_t>(std::abs(shift)) > *group.max_shift) return false;
  }
  return true;
}

Cost cheapest_order(const Instance& group, Order members) {
  Cost least = unbounded;
  std::ranges::sort(members);
  do {
    if (!keeps_lanes(group, members)) continue;
    if (const std::optional<Schedule> schedule = best_times(group, members))
      least = std::min(least, schedule->cost);
  } while (std::ranges::next_permutation(members).found);
  return least;
}

Cost cheapest_schedule(const AirportProblem& problem) {
  std::map<std::pair<std::size_t, Order>, Cost> known;
  std::vector<std::size_t> chosen(problem.flight_count());
  Cost least = unbounded;
  for (std::size_t changed = 0; changed <= chosen.size();) {
    std::vector<Order> members(problem.groups.size());
    for (std::size_t flight = 0; flight < chosen.size(); ++flight) {
      const RunwayOption& option = problem.options_of(flight)[chosen[flight]];
      members[option.group].push_back(as_size(option.aircraft));
    }
    Cost cost = 0;
    for (std::size_t group = 0; group < members.size(); ++group) {
      const auto [entry, is_new] = known.try_emplace({group, members[group]});
      if (is_new) entry->second = cheapest_order(problem.groups[group], members[group]);
      cost = std::min(unbounded, cost + entry->second);
    }
    least = std::min(least, cost);
    for (changed = 0; changed < chosen.size() && ++chosen[changed] == problem.options_of(changed).size();
         ++changed)
      chosen[changed] = 0;
    if (changed == chosen.size()) break;
  }
  return least;
}

Cost cost_if_allowed(const AirportProblem& problem, const std::vector<AirportMovement>& movements) {
  std::set<std::size_t> flights;
  Cost cost = 0;
  for (std::size_t group = 0; group < problem.groups.size(); ++group) {
    const Instance& instance = problem.groups[group];
    Order order;
    std::vector<Seconds> times;
    for (const auto& [flight, option, time] : movements) {
      const auto options = problem.options_of(flight);
      if (option->group != group || option < options.data() || option > &options.back()) continue;
      flights.insert(flight);
      order.push_back(as_size(option->aircraft));
      times.push_back(time);
      cost += cost_of(instance, problem.aircraft_of(*option), time);
    }
    if (!keeps_lanes(instance, order) || !is_feasible(instance, order, times)) return unbounded;
  }
  return flights.size() == problem.flight_count() && movements.size() == flights.size() ? cost : unbounded;
}

}  // namespace arrivalsim::testing
