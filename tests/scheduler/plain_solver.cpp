#include "tests/scheduler/plain_solver.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <string_view>
#include <tuple>
#include <unordered_map>

namespace arrivalsim::testing {
namespace {

using namespace std::chrono_literals;

constexpr std::int16_t no_movement = -1000;

/// All that a prefix leaves to the rest.
struct Runway {
  std::uint32_t done = 0;
  /// When each category may next go.
  std::array<std::int16_t, 8> free{};
  /// Of each operation. Kept only where there are restrictions.
  std::array<std::int16_t, 2> last{};

  bool operator==(const Runway&) const = default;
};

struct RunwayHash {
  std::size_t operator()(const Runway& runway) const {
    std::array<char, sizeof(Runway)> bytes{};
    std::memcpy(bytes.data(), &runway, bytes.size());
    return std::hash<std::string_view>()({bytes.data(), bytes.size()});
  }
};

struct Prefix {
  std::int64_t cost = 0;
  std::array<std::uint8_t, 32> order{};

  bool operator<(const Prefix& other) const {
    return std::tie(cost, order) < std::tie(other.cost, other.order);
  }
};

using PrefixByRunway = std::unordered_map<Runway, Prefix, RunwayHash>;

bool is_waiting(const Runway& runway, std::size_t index) { return ((runway.done >> index) & 1U) == 0; }

bool may_go_next(const Instance& instance, const Runway& runway, std::size_t index) {
  const Aircraft& next = instance.aircraft[index];
  auto shift = static_cast<std::int64_t>(next.overtaken);
  for (std::size_t other = 0; other < instance.aircraft.size(); ++other) {
    const Aircraft& rival = instance.aircraft[other];
    if (departs(instance, rival) != departs(instance, next)) continue;
    const bool is_passed = other < index && is_waiting(runway, other);
    if (is_passed && instance.keeps_route_order && next.route && rival.route == next.route) return false;
    shift += (other > index && !is_waiting(runway, other) ? 1 : 0) - (is_passed ? 1 : 0);
  }
  return !instance.max_shift || static_cast<std::size_t>(std::abs(shift)) <= *instance.max_shift;
}

void add_each_time(const Instance& instance, const Runway& runway, const Prefix& prefix, std::size_t place,
                   std::size_t index, PrefixByRunway& longer) {
  const Aircraft& next = instance.aircraft[index];
  const std::size_t operation = departs(instance, next) ? 1 : 0;
  for (Seconds time = std::max(next.earliest, Seconds{runway.free[next.category]}); time <= next.latest;
       ++time) {
    if (!restrictions_allow(instance, next, time, Seconds{runway.last[operation]})) continue;
    Runway after = runway;
    after.done |= 1U << index;
    for (Category follower = 0; follower < instance.separation.size(); ++follower) {
      const auto clear =
          static_cast<std::int16_t>((time + instance.separation(next.category, follower)).count());
      after.free[follower] = std::max(after.free[follower], clear);
    }
    if (!instance.restrictions.empty()) after.last[operation] = static_cast<std::int16_t>(time.count());
    for (std::size_t other = 0; other < instance.aircraft.size(); ++other) {
      const Aircraft& rival = instance.aircraft[other];
      if (is_waiting(after, other) && after.free[rival.category] > rival.latest.count()) return;
    }
    Prefix extended = prefix;
    extended.cost += static_cast<std::int64_t>(cost_of(instance, next, time));
    extended.order[place] = static_cast<std::uint8_t>(index);
    Prefix& known = longer.try_emplace(after, extended).first->second;
    known = std::min(known, extended);
    if (time >= next.target) return;
  }
}

Separation table_of(const std::vector<std::vector<Seconds>>& rows) {
  std::vector<std::string> names;
  while (names.size() < rows.size()) names.push_back(std::to_string(names.size()));
  return {names, rows};
}

}  // namespace

Instance random_long_instance(std::uint64_t seed) {
  RandomStream random{seed, 4};
  const auto one_in = [&](std::int64_t odds) { return random.between(0, odds) == 0; };
  const bool is_mixed = one_in(5);
  Instance instance = (is_mixed ? random_mixed_instance : random_instance)(seed, 12, one_in(4));
  if (!is_mixed && one_in(3)) {
    instance.separation = one_in(2) ? table_of({{2s, 2s, 2s}, {4s, 4s, 4s}, {6s, 4s, 4s}})
                                    : table_of({{5s, 4s, 3s}, {10s, 4s, 3s}, {12s, 7s, 5s}});
  }
  if (one_in(2)) instance.max_shift.reset();
  instance.previous_landing = instance.previous_takeoff = std::nullopt;
  instance.keeps_route_order = one_in(4);

  // In a backlog every order is open, so only the smallest can be solved plainly, unless routes help.
  const bool is_backlog = !is_mixed && instance.separation.obeys_triangle_inequality() &&
                          one_in(instance.keeps_route_order ? 2 : 12);
  const bool is_tick = is_backlog || !one_in(3);
  const bool is_weighted = one_in(4);
  const bool is_late_dearer = one_in(4);
  const Seconds advance{is_backlog || one_in(2) ? 0 : random.between(1, 8)};
  const Seconds room{is_backlog ? random.between(70, 110) : random.between(12, is_mixed ? 18 : 26)};
  const Seconds opening{is_backlog ? random.between(15, 45) : one_in(2) ? random.between(0, 8) : -10};
  const std::int64_t spacing = is_backlog ? random.between(2, 6) : random.between(4, 7) - (is_mixed ? 1 : 0);
  const std::int64_t routes = random.between(2, 5);
  instance.aircraft.resize(static_cast<std::size_t>(random.between(12, !is_backlog                  ? 26
                                                                       : instance.keeps_route_order ? 19
                                                                                                    : 13)));
  Seconds slot{0};
  for (Aircraft& next : instance.aircraft) {
    next = {static_cast<Category>(random.between(0, static_cast<std::int64_t>(instance.separation.size())))};
    next.target = (slot += Seconds{spacing}) - Seconds{random.between(0, 3 * spacing)};
    const bool is_departure = departs(instance, next);
    next.earliest = next.target - (is_departure ? 0s : is_tick ? advance : Seconds{random.between(-1, 9)});
    next.earliest = std::max(next.earliest, opening);
    next.latest = std::max(next.earliest, next.target + room - Seconds{is_tick ? 0 : random.between(0, 8)});
    if (is_late_dearer) next.late_cost = 3;
    if (is_weighted) {
      next.early_cost = RandomStream{seed, next.category, 0}.between(0, 4);
      next.late_cost = one_in(8) && !is_tick ? 0 : RandomStream{seed, next.category % 2, 1}.between(1, 3);
    }
    if (instance.keeps_route_order && !is_departure) next.route = random.between(0, routes);
  }
  std::ranges::stable_sort(instance.aircraft, {}, [&](const Aircraft& one) {
    return std::pair(one.target, departs(instance, one));
  });
  return instance;
}

std::optional<Optimum> optimum_without_pruning(const Instance& instance) {
  Runway empty;
  empty.free.fill(no_movement);
  empty.last = {static_cast<std::int16_t>(instance.previous_landing.value_or(Seconds{no_movement}).count()),
                static_cast<std::int16_t>(instance.previous_takeoff.value_or(Seconds{no_movement}).count())};
  PrefixByRunway prefixes{{empty, {}}};
  const std::size_t size = instance.aircraft.size();
  for (std::size_t place = 0; place < size; ++place) {
    PrefixByRunway longer;
    for (const auto& [runway, prefix] : prefixes) {
      for (std::size_t index = 0; index < size; ++index) {
        if (is_waiting(runway, index) && may_go_next(instance, runway, index))
          add_each_time(instance, runway, prefix, place, index, longer);
      }
    }
    prefixes = std::move(longer);
  }
  if (prefixes.empty()) return std::nullopt;
  const Prefix best =
      std::ranges::min_element(prefixes, std::less{}, &PrefixByRunway::value_type::second)->second;
  return Optimum{Order(best.order.data(), best.order.data() + size), best.cost};
}

}  // namespace arrivalsim::testing
