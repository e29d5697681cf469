#include "scheduler/optimum/precedence.hpp"

#include <algorithm>
#include <array>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <utility>

namespace arrivalsim {
namespace {

/// Whether `first`, which comes before `second`, could be exchanged with it but for earliest times.
bool is_keener(const Instance& instance, std::size_t first, std::size_t second) {
  const Aircraft& a = instance.aircraft[first];
  const Aircraft& b = instance.aircraft[second];
  return a.category == b.category && a.target <= b.target && a.latest <= b.latest &&
         a.late_cost >= b.late_cost && a.early_cost <= b.early_cost &&
         (!instance.max_shift || first + b.overtaken <= second + a.overtaken);
}

Mask place_before(std::size_t leader, std::size_t follower) { return bit(mask_bits - (follower - leader)); }

}  // namespace

// The usual case inside a simulation, where the graph is one path for each category.
bool Precedence::chain_categories(const Instance& instance) {
  constexpr std::size_t none = ~std::size_t{0};
  std::array<std::size_t, max_categories> last;
  std::fill_n(last.begin(), instance.separation.size(), none);
  for (std::size_t index = 0; index < rules_.size(); ++index) {
    const Aircraft& aircraft = instance.aircraft[index];
    const std::size_t leader = std::exchange(last[aircraft.category], index);
    if (leader == none) continue;
    if (!is_keener(instance, leader, index) || instance.aircraft[leader].earliest > aircraft.earliest)
      return false;
    if (index - leader < mask_bits) {
      rules_[index].leaders = place_before(leader, index) | (rules_[leader].leaders >> (index - leader));
    }
  }
  return true;
}

bool Precedence::build_graph(const Instance& instance, bool may_divert) {
  const std::vector<Aircraft>& aircraft = instance.aircraft;
  const auto gap = [&](std::size_t leader, std::size_t follower) {
    return instance.separation(aircraft[leader].category, aircraft[follower].category);
  };
  const auto cannot_lead = [&](std::size_t leader, std::size_t follower) {
    return !may_divert && aircraft[leader].earliest + gap(leader, follower) > aircraft[follower].latest;
  };
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  for (std::size_t second = 0; second < aircraft.size(); ++second) {
    for (std::size_t first = second - std::min(second, mask_bits - 1); first < second; ++first) {
      const bool keener = is_keener(instance, first, second);
      if ((keener && aircraft[first].earliest <= aircraft[second].earliest) || cannot_lead(second, first)) {
        rules_[second].leaders |= place_before(first, second);
        arcs.emplace_back(first, second);
      } else if (keener) {
        rules_[second].leaders_once_open |= place_before(first, second);
      }
      if (cannot_lead(first, second)) arcs.emplace_back(second, first);
    }
  }
  if (may_divert) return true;

  // Longest paths through the graph narrow the windows from both ends.
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass, arcs.begin(),
                                                   arcs.end(), aircraft.size());
  std::vector<std::size_t> last_to_first;
  std::vector<boost::default_color_type> colours(aircraft.size());
  try {
    boost::topological_sort(graph, std::back_inserter(last_to_first), boost::color_map(colours.data()));
  } catch (const boost::not_a_dag&) {
    return false;
  }
  for (const std::size_t leader : last_to_first) {
    for (const std::size_t follower : boost::make_iterator_range(adjacent_vertices(leader, graph))) {
      rules_[leader].latest =
          std::min(rules_[leader].latest, latest(follower) - gap(leader, follower).count());
    }
  }
  std::ranges::reverse(last_to_first);
  for (const std::size_t leader : last_to_first) {
    for (const std::size_t follower : boost::make_iterator_range(adjacent_vertices(leader, graph))) {
      rules_[follower].earliest =
          std::max(earliest(follower), earliest(leader) + gap(leader, follower).count());
    }
  }
  return std::ranges::all_of(rules_, [](const Rules& rules) { return rules.earliest <= rules.latest; });
}

bool Precedence::analyse(const Instance& instance, bool may_divert) {
  rules_.clear();
  for (const Aircraft& aircraft : instance.aircraft) {
    rules_.push_back({0, 0, aircraft.earliest.count(), aircraft.latest.count()});
  }
  categories_from_.assign(rules_.size() + 1, 0);
  for (std::size_t index = rules_.size(); index-- > 0;) {
    categories_from_[index] = categories_from_[index + 1] | std::uint64_t{1}
                                                                << instance.aircraft[index].category;
  }
  orders_each_category_ = chain_categories(instance);
  return orders_each_category_ || build_graph(instance, may_divert);
}

std::int64_t Precedence::latest_next(const Instance& instance, const State& state, std::size_t index) const {
  std::int64_t time = latest(index);
  for (Mask passed = waiting_among(rules_[index].leaders_once_open, state, index); passed != 0;
       passed &= passed - 1) {
    time = std::min(time, instance.aircraft[state.first + lowest_member(passed)].earliest.count() - 1);
  }
  return time;
}

}  // namespace arrivalsim
