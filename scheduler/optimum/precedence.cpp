#include "scheduler/optimum/precedence.hpp"

#include <algorithm>
#include <array>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <utility>

#include "scheduler/timing/curve.hpp"
#include "scheduler/timing/soonest.hpp"

namespace arrivalsim {
namespace {

/// Whether `first`, which comes before `second`, could be exchanged with it but for earliest times.
bool dominates(const Instance& instance, AircraftIndex first, AircraftIndex second) {
  const Aircraft& a = aircraft_at(instance, first);
  const Aircraft& b = aircraft_at(instance, second);
  // With several lanes, the two may be next to each other in their own lane whatever their indices.
  const std::size_t places_apart = has_several_lanes(instance) ? 1 : second - first;
  return a.category == b.category && a.target <= b.target && a.latest <= b.latest &&
         a.late_cost >= b.late_cost && a.early_cost <= b.early_cost &&
         (!instance.max_shift || b.overtaken <= places_apart + a.overtaken);
}

/// The bit for `leader` in the masks of `follower`'s rules.
Mask leader_bit(AircraftIndex leader, AircraftIndex follower) { return bit(mask_bits - (follower - leader)); }

}  // namespace

// The usual case inside a simulation, where the graph is one path for each category.
bool Precedence::chain_categories(const Instance& instance) {
  constexpr AircraftIndex none{~std::size_t{0}};
  Indexed<CategoryIndex, std::array<AircraftIndex, max_group_categories>> last;
  const auto leaders = has_routes_ ? &Rules::leaders_once_free : &Rules::leaders;
  std::fill_n(last.begin(), instance.separation.size(), none);
  for (const AircraftIndex index : rules_.indices()) {
    const Aircraft& aircraft = aircraft_at(instance, index);
    const AircraftIndex leader = std::exchange(last[category_of(aircraft)], index);
    if (leader == none) continue;
    if (!dominates(instance, leader, index) || aircraft_at(instance, leader).earliest > aircraft.earliest)
      return false;
    if (index - leader < mask_bits)
      rules_[index].*leaders = leader_bit(leader, index) | (rules_[leader].*leaders >> (index - leader));
  }
  return true;
}

bool Precedence::build_graph(const Instance& instance, bool may_divert) {
  const auto aircraft = [&](AircraftIndex index) -> const Aircraft& { return aircraft_at(instance, index); };
  const auto gap = [&](AircraftIndex leader, AircraftIndex follower) {
    return gap_between(instance, leader, follower);
  };
  const auto cannot_lead = [&](AircraftIndex leader, AircraftIndex follower) {
    return !may_divert && aircraft(leader).earliest + gap(leader, follower) > aircraft(follower).latest;
  };
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  for (const AircraftIndex second : rules_.indices()) {
    for (const AircraftIndex first : between(second - std::min(as_size(second), mask_bits - 1), second)) {
      const bool is_dominant = dominates(instance, first, second);
      const bool may_exchange = is_dominant && aircraft(first).earliest <= aircraft(second).earliest;
      const bool must_lead = has_routes_
                                 ? aircraft(first).route && aircraft(first).route == aircraft(second).route
                                 : may_exchange;
      if (has_routes_ && may_exchange) rules_[second].leaders_once_free |= leader_bit(first, second);
      if (must_lead || cannot_lead(second, first)) {
        rules_[second].leaders |= leader_bit(first, second);
        arcs.emplace_back(as_size(first), as_size(second));
      } else if (is_dominant && !has_routes_) {
        rules_[second].leaders_once_open |= leader_bit(first, second);
      }
      if (cannot_lead(first, second)) arcs.emplace_back(as_size(second), as_size(first));
    }
  }
  if (may_divert) return true;

  // Longest paths through the graph narrow the windows from both ends.
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass, arcs.begin(),
                                                   arcs.end(), rules_.size());
  std::vector<std::size_t> last_to_first;
  std::vector<boost::default_color_type> colours(rules_.size());
  try {
    boost::topological_sort(graph, std::back_inserter(last_to_first), boost::color_map(colours.data()));
  } catch (const boost::not_a_dag&) {
    return false;
  }
  for (const std::size_t from : last_to_first) {
    for (const std::size_t to : boost::make_iterator_range(adjacent_vertices(from, graph))) {
      const AircraftIndex leader{from};
      const AircraftIndex follower{to};
      rules_[leader].latest =
          std::min(rules_[leader].latest, latest(follower) - gap(leader, follower).count());
    }
  }
  std::ranges::reverse(last_to_first);
  for (const std::size_t from : last_to_first) {
    for (const std::size_t to : boost::make_iterator_range(adjacent_vertices(from, graph))) {
      const AircraftIndex leader{from};
      const AircraftIndex follower{to};
      rules_[follower].earliest =
          std::max(earliest(follower), earliest(leader) + gap(leader, follower).count());
    }
  }
  return std::ranges::all_of(rules_, [](const Rules& rules) { return rules.earliest <= rules.latest; });
}

void Precedence::chain_routes(const Instance& instance) {
  const auto on_one_route = [&](AircraftIndex first, AircraftIndex second) {
    const std::optional<std::uint32_t> route = aircraft_at(instance, first).route;
    return route && route == aircraft_at(instance, second).route;
  };
  const AircraftIndex limit = rules_.limit();
  for (const AircraftIndex index : rules_.indices().reversed()) {
    AircraftIndex next = index + 1;
    while (next < limit && !on_one_route(index, next)) ++next;
    if (next == limit) continue;
    // An aircraft goes before this one only if it would go before the next on this one's route too.
    rules_[index].leaders_once_free &=
        next - index < mask_bits ? rules_[next].leaders_once_free << (next - index) : 0;
  }
  for (const AircraftIndex index : rules_.indices()) {
    for (const AircraftIndex leader : between(index - std::min(as_size(index), mask_bits - 1), index)) {
      if (on_one_route(leader, index)) rules_[index].leaders |= leader_bit(leader, index);
    }
  }
}

void Precedence::name_chains(const Instance& instance) {
  // The last bit is left out, so that no set of routes passes for one with an aircraft that has none.
  constexpr std::uint32_t routes_with_a_bit = 63;
  chains_from_.assign(rules_.size() + 1, 0);
  for (const AircraftIndex index : rules_.indices().reversed()) {
    const Aircraft& aircraft = aircraft_at(instance, index);
    std::uint64_t& chain = rules_[index].chain;
    if (has_routes_) {
      chain = aircraft.route && *aircraft.route < routes_with_a_bit ? std::uint64_t{1} << *aircraft.route : 0;
    } else {
      chain = windows_order_each_category_ ? category_bit(category_of(aircraft)) : 0;
    }
    chains_from_[index] = chains_from_[index + 1] | (chain != 0 ? chain : ~std::uint64_t{0});
  }
}

void Precedence::find_openings(const Instance& instance) {
  std::int64_t opening = endless;
  for (const AircraftIndex index : rules_.indices().reversed()) {
    std::int64_t& own = rules_[index].earliest;
    if (!instance.restrictions.empty())
      own = first_allowed(instance, category_of(aircraft_at(instance, index)), Seconds{own}).count();
    rules_[index].opening_from = opening = std::min(opening, own);
  }
}

bool Precedence::analyse(const Instance& instance, bool may_divert) {
  rules_.clear();
  for (const Aircraft& aircraft : instance.aircraft) {
    rules_.push_back({0, 0, 0, aircraft.earliest.count(), aircraft.latest.count()});
  }
  has_routes_ = instance.keeps_route_order;
  windows_order_each_category_ = chain_categories(instance);
  if (!windows_order_each_category_ && !build_graph(instance, may_divert)) return false;
  if (has_routes_) chain_routes(instance);
  find_openings(instance);
  name_chains(instance);
  return true;
}

}  // namespace arrivalsim
