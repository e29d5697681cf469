#include "tests/scheduler/brute_force.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <map>
#include <span>
#include <sstream>

#include "arrivalsim/timing.hpp"

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;

constexpr Seconds long_ago = -1000s;

bool is_for(const Instance& instance, const Restriction& rule, const Aircraft& aircraft) {
  const bool is_for_its_operation = departs(instance, aircraft)
                                        ? rule.only == Operation::departure || (rule.closed && !rule.only)
                                        : rule.only != Operation::departure;
  return is_for_its_operation && ((rule.categories >> aircraft.category) & 1U) != 0;
}

bool forbids(const Restriction& rule, Seconds time, Seconds previous) {
  return rule.from <= time && time < rule.to && (rule.closed || time - previous < rule.min_separation);
}

/// For each restriction, the last movement of its own before the instance's first.
std::vector<Seconds> last_movements_before(const Instance& instance) {
  std::vector<Seconds> last;
  for (const Restriction& rule : instance.restrictions) {
    const auto of_lane =
        rule.only == Operation::departure ? instance.previous_takeoff : instance.previous_landing;
    last.push_back((rule.categories == every_category ? of_lane : rule.previous).value_or(long_ago));
  }
  return last;
}

/// Whether the restrictions let `aircraft` move at `time`. If so, `last` is brought up to date.
bool try_to_move(const Instance& instance, const Aircraft& aircraft, Seconds time, std::span<Seconds> last) {
  for (std::size_t index = 0; index < last.size(); ++index) {
    const Restriction& rule = instance.restrictions[index];
    if (!is_for(instance, rule, aircraft)) continue;
    if (forbids(rule, time, last[index])) return false;
    if (!rule.closed) last[index] = time;
  }
  return true;
}

/// The cheapest prefixes of an order, keyed by the time each category is next free, and then by the last
/// movement that each restriction is for.
using Prefixes = std::map<std::vector<Seconds>, Schedule>;

Prefixes no_landings(const Instance& instance) {
  std::vector<Seconds> key(instance.separation.size(), long_ago);
  for (const Seconds last : last_movements_before(instance)) key.push_back(last);
  return {{key, {}}};
}

Prefixes extend(const Instance& instance, const Prefixes& before, const Aircraft& aircraft) {
  Prefixes after;
  for (const auto& [free, schedule] : before) {
    for (Seconds time = std::max(aircraft.earliest, free[aircraft.category]); time <= aircraft.latest;
         ++time) {
      std::vector<Seconds> key = free;
      if (!try_to_move(instance, aircraft, time, std::span(key).subspan(instance.separation.size())))
        continue;
      for (Category next = 0; next < instance.separation.size(); ++next) {
        key[next] = std::max(key[next], time + instance.separation(aircraft.category, next));
      }
      const Cost cost = schedule.cost + cost_of(instance, aircraft, time);
      const auto known = after.find(key);
      if (known != after.end() && known->second.cost < cost) continue;
      Schedule longer{schedule.times, cost};
      longer.times.push_back(time);
      if (known == after.end() || cost < known->second.cost || longer.times < known->second.times)
        after[key] = longer;
    }
  }
  return after;
}

std::optional<Schedule> cheapest(const Prefixes& all) {
  std::optional<Schedule> best;
  for (const auto& [free, schedule] : all) {
    if (!best || std::tie(schedule.cost, schedule.times) < std::tie(best->cost, best->times)) best = schedule;
  }
  return best;
}

bool shift_allowed(const Instance& instance, std::int64_t first_come_place, std::int64_t place,
                   std::size_t overtaken) {
  const std::int64_t shift = place + static_cast<std::int64_t>(overtaken) - first_come_place;
  return !instance.max_shift || static_cast<std::size_t>(std::abs(shift)) <= *instance.max_shift;
}

}  // namespace

bool departs(const Instance& instance, const Aircraft& aircraft) {
  return aircraft.category >= instance.first_departure_category;
}

bool restrictions_allow(const Instance& instance, const Aircraft& aircraft, Seconds time, Seconds previous) {
  return std::ranges::none_of(instance.restrictions, [&](const Restriction& rule) {
    return is_for(instance, rule, aircraft) && forbids(rule, time, previous);
  });
}

Cost cost_of(const Instance& instance, const Aircraft& aircraft, Seconds time) {
  const Cost deviation = std::abs((time - aircraft.target).count());
  return (time < aircraft.target ? aircraft.early_cost : aircraft.late_cost) * deviation *
         (instance.objective == Objective::squared ? deviation : 1);
}

Instance random_instance(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions) {
  RandomStream random{seed};
  const auto one_in = [&](std::int64_t odds) { return random.between(0, odds) == 0; };
  const auto categories = static_cast<std::size_t>(random.between(1, 5));
  const bool may_break_triangle = one_in(3);
  std::vector<std::vector<Seconds>> rows(categories, std::vector<Seconds>(categories));
  std::vector<std::string> names;
  for (auto& row : rows) {
    names.push_back(std::to_string(names.size()));
    for (Seconds& cell : row)
      cell = Seconds{may_break_triangle ? random.between(0, 9) : random.between(3, 7)};
  }
  Instance instance;
  instance.separation = Separation(names, rows);
  instance.objective = one_in(2) ? Objective::absolute : Objective::squared;
  const bool weighted = one_in(3);
  const bool may_be_early = !one_in(3);
  const bool equal_windows = one_in(3);
  const std::int64_t count = random.between(1, static_cast<std::int64_t>(most_aircraft) + 1);
  const std::int64_t spread = random.between(1, 8 * count);
  const std::int64_t room = random.between(1, 4 * count + 4);
  for (std::int64_t index = 0; index < count; ++index) {
    Aircraft aircraft;
    aircraft.category = static_cast<Category>(random.between(0, static_cast<std::int64_t>(categories)));
    aircraft.target = Seconds{random.between(0, spread)};
    aircraft.earliest = aircraft.target - Seconds{!may_be_early   ? 0
                                                  : equal_windows ? 5
                                                                  : random.between(-2, 10)};
    aircraft.latest = std::max(
        aircraft.earliest, aircraft.target + Seconds{equal_windows ? room : random.between(-1, room + 6)});
    if (weighted) {
      aircraft.early_cost = random.between(0, 4);
      aircraft.late_cost = random.between(0, 4);
    }
    instance.aircraft.push_back(aircraft);
  }
  std::ranges::stable_sort(instance.aircraft, {}, &Aircraft::target);
  if (one_in(3)) instance.max_shift = static_cast<std::size_t>(random.between(0, 4));
  if (with_restrictions) {
    for (std::int64_t left = random.between(1, 4); left > 0; --left) {
      const Seconds from{random.between(-5, spread + 10)};
      const bool closed = one_in(2);
      instance.restrictions.push_back({from, from + Seconds{random.between(1, closed ? 8 : 25)}, closed,
                                       Seconds{closed ? 0 : random.between(2, 10)}});
    }
    if (one_in(2))
      instance.previous_landing = std::ranges::min(instance.aircraft, {}, &Aircraft::earliest).earliest - 1s;
  }
  return instance;
}

Instance random_mixed_instance(std::uint64_t seed, std::size_t most_aircraft, bool with_restrictions) {
  Instance instance = random_instance(seed, most_aircraft, with_restrictions);
  RandomStream random{seed, 2};
  const auto one_in = [&](std::int64_t odds) { return random.between(0, odds) == 0; };
  const std::size_t landings = instance.separation.size();
  const std::int64_t kinds = random.between(1, 4);
  instance.first_departure_category = landings;

  // As on a real runway, a movement of the other operation fits between two of one, with time to spare.
  std::vector<std::string> names;
  std::vector<std::vector<Seconds>> rows(landings + static_cast<std::size_t>(kinds));
  const std::int64_t least_crossing = one_in(4) ? 0 : 1;
  for (Category leader = 0; leader < rows.size(); ++leader) {
    names.push_back(std::to_string(leader));
    for (Category follower = 0; follower < rows.size(); ++follower) {
      rows[leader].push_back((leader < landings) != (follower < landings)
                                 ? Seconds{random.between(least_crossing, 4)}
                             : leader < landings ? instance.separation(leader, follower)
                                                 : Seconds{random.between(2, 9)});
    }
  }
  instance.separation = Separation(names, rows);

  const bool departures_weigh_half = one_in(2);
  const Seconds more_room{random.between(0, 10)};
  for (Aircraft& aircraft : instance.aircraft) {
    if (one_in(2)) {
      aircraft.category = landings + static_cast<Category>(random.between(0, kinds));
      aircraft.earliest = std::max(aircraft.earliest, aircraft.target);
      aircraft.latest = std::max(aircraft.earliest, aircraft.latest + more_room);
    } else if (departures_weigh_half) {
      aircraft.early_cost *= 2;
      aircraft.late_cost *= 2;
    }
  }
  std::ranges::stable_sort(instance.aircraft, {}, [&](const Aircraft& aircraft) {
    return std::pair(aircraft.target, departs(instance, aircraft));
  });
  for (Restriction& rule : instance.restrictions) {
    if (!one_in(3)) rule.only = one_in(2) ? Operation::arrival : Operation::departure;
  }
  if (with_restrictions && one_in(2))
    instance.previous_takeoff = std::ranges::min(instance.aircraft, {}, &Aircraft::earliest).earliest - 2s;
  return instance;
}

Instance random_instance_with_route_events(std::uint64_t seed, std::size_t most_aircraft,
                                           bool with_departures) {
  Instance instance = (with_departures ? random_mixed_instance : random_instance)(seed, most_aircraft, true);
  RandomStream random{seed, 3};
  const Seconds start = std::ranges::min(instance.aircraft, {}, &Aircraft::earliest).earliest;
  for (Restriction& rule : instance.restrictions) {
    if (&rule != &instance.restrictions.front() && random.between(0, 3) == 0) continue;
    rule.only = rule.only.value_or(Operation::arrival);
    rule.categories =
        static_cast<std::uint64_t>(random.between(1, std::int64_t{1} << instance.separation.size()));
    if (!rule.closed && random.between(0, 2) == 0) rule.previous = start - Seconds{random.between(1, 5)};
  }
  return instance;
}

std::optional<Schedule> time_by_brute_force(const Instance& instance, const Order& order) {
  Prefixes all = no_landings(instance);
  for (const std::size_t index : order) all = extend(instance, all, instance.aircraft[index]);
  return cheapest(all);
}

bool is_feasible(const Instance& instance, const Order& order, const std::vector<Seconds>& times) {
  std::vector<Seconds> last = last_movements_before(instance);
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Aircraft& aircraft = instance.aircraft[order[place]];
    if (times[place] < aircraft.earliest || times[place] > aircraft.latest) return false;
    if (!try_to_move(instance, aircraft, times[place], last)) return false;
    for (std::size_t ahead = 0; ahead < place; ++ahead) {
      const Category leader = instance.aircraft[order[ahead]].category;
      if (times[place] - times[ahead] < instance.separation(leader, aircraft.category)) return false;
    }
  }
  return true;
}

std::optional<Optimum> optimum_by_brute_force(const Instance& instance, const Order& members) {
  std::optional<Optimum> best;
  Order order;
  const std::function<void(Prefixes)> visit = [&](Prefixes so_far) {
    if (best) std::erase_if(so_far, [&](const auto& entry) { return entry.second.cost >= best->cost; });
    const std::optional<Schedule> schedule = cheapest(so_far);
    if (!schedule) return;
    if (order.size() == members.size()) best = {order, schedule->cost};
    for (std::size_t rank = 0; rank < members.size(); ++rank) {
      const Aircraft& aircraft = instance.aircraft[members[rank]];
      if (std::ranges::count(order, members[rank]) > 0) continue;
      const auto waits_on_its_route = [&](std::size_t ahead) {
        return aircraft.route && instance.aircraft[ahead].route == aircraft.route &&
               std::ranges::count(order, ahead) == 0;
      };
      if (instance.keeps_route_order &&
          std::ranges::any_of(std::span(members).first(rank), waits_on_its_route))
        continue;
      const auto count_its_own = [&](std::span<const std::size_t> indices) {
        return std::ranges::count_if(indices, [&](std::size_t index) {
          return departs(instance, instance.aircraft[index]) == departs(instance, aircraft);
        });
      };
      if (!shift_allowed(instance, count_its_own(std::span(members).first(rank)), count_its_own(order),
                         aircraft.overtaken))
        continue;
      order.push_back(members[rank]);
      visit(extend(instance, so_far, aircraft));
      order.pop_back();
    }
  };
  visit(no_landings(instance));
  return best;
}

Order plain_swap(const Instance& instance) {
  constexpr Cost infeasible = Cost{1} << 100;
  const auto at = [&](const Order& order, std::size_t place) { return instance.aircraft[order[place]]; };
  const auto cost = [&](const Order& order) {
    const auto schedule = best_times(instance, order);
    return schedule ? schedule->cost : infeasible;
  };
  const auto violation = [&](const Order& order) {
    std::vector<Seconds> times;
    Cost total = 0;
    for (std::size_t place = 0; place < order.size(); ++place) {
      const auto clear_of = [&](std::size_t ahead) {
        return times[ahead] + instance.separation(at(order, ahead).category, at(order, place).category);
      };
      Seconds time = at(order, place).earliest;
      for (std::size_t ahead = 0; ahead < place; ++ahead) {
        if (ahead + 1 == place || !instance.separation.obeys_triangle_inequality())
          time = std::max(time, clear_of(ahead));
      }
      times.push_back(std::min(time, at(order, place).latest));
      for (std::size_t ahead = 0; ahead < place; ++ahead)
        total += std::max(0s, clear_of(ahead) - times[place]).count();
    }
    return total;
  };
  Order order = first_come_order(instance);
  const auto descend = [&](const std::function<Cost(const Order&)>& score) {
    for (const std::size_t width : {2U, 3U}) {
      for (std::size_t pass = 0; pass + width < order.size() + 2; ++pass) {
        for (std::size_t place = 0; place + width <= order.size(); ++place) {
          const Category a = at(order, place).category;
          const Category b = at(order, place + 1).category;
          const Category c = at(order, place + width - 1).category;
          if (a == b || a == c || (width == 3 && b == c)) continue;
          const Order start = order;
          for (std::size_t lead = width - 1; lead > 0; --lead) {
            Order moved = start;
            std::rotate(&moved[place], &moved[place + lead], &moved[place] + width);
            if (honours_max_shift(instance, moved) && honours_routes(instance, moved) &&
                score(moved) < score(order))
              order = moved;
          }
        }
      }
    }
  };
  if (cost(order) == infeasible) descend(violation);
  if (cost(order) == infeasible) return first_come_order(instance);
  descend(cost);
  return order;
}

std::uint64_t cases(std::uint64_t usual) {
  const char* const factor = std::getenv("ARRIVALSIM_THOROUGH");
  return factor != nullptr ? usual * std::stoull(factor) : usual;
}

std::string describe(const Instance& instance) {
  std::ostringstream text;
  text << (instance.objective == Objective::squared ? "squared" : "absolute") << ", max_shift "
       << instance.max_shift.value_or(99) << ", departures from category "
       << instance.first_departure_category << ", after "
       << instance.previous_landing.value_or(long_ago).count() << " and "
       << instance.previous_takeoff.value_or(long_ago).count() << ", table";
  for (Category leader = 0; leader < instance.separation.size(); ++leader) {
    for (Category follower = 0; follower < instance.separation.size(); ++follower) {
      text << (follower == 0 ? " | " : " ") << instance.separation(leader, follower).count();
    }
  }
  for (const Aircraft& next : instance.aircraft) {
    text << "\ncategory " << next.category << " [" << next.earliest.count() << ' ' << next.target.count()
         << ' ' << next.latest.count() << "] weights " << next.early_cost << ' ' << next.late_cost
         << " overtaken " << next.overtaken;
  }
  for (const Restriction& rule : instance.restrictions) {
    text << "\n[" << rule.from.count() << ", " << rule.to.count() << ") " << rule.min_separation.count()
         << (!rule.only                        ? ""
             : rule.only == Operation::arrival ? " for arrivals"
                                               : " for departures");
    if (rule.categories != every_category)
      text << " of categories " << std::hex << rule.categories << std::dec << " after "
           << rule.previous.value_or(long_ago).count();
  }
  return text.str();
}

}  // namespace arrivalsim::testing
