#include "scheduler/timing/cheapest_set.hpp"

#include <algorithm>
#include <array>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <utility>

namespace arrivalsim {
namespace {

/// So that the choices among that many places fit the bits of one word.
constexpr std::size_t widest_band = 6;

using Traits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;

struct Link {
  Cost capacity = 0;
  Cost residual = 0;
  Traits::edge_descriptor reverse;
};

using Network = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Link>;

void link(Network& network, std::size_t from, std::size_t to, Cost capacity) {
  const auto forward = add_edge(from, to, network).first;
  const auto backward = add_edge(to, from, network).first;
  network[forward] = {capacity, 0, backward};
  network[backward] = {0, 0, forward};
}

}  // namespace

const ByPlace<char>& CheapestSet::find(const ByPlace<Cost>& losses,
                                       std::span<const Implication> implications) {
  std::size_t band = 1;
  for (const auto& [taken, forced] : implications)
    band = std::max(band, std::max(taken, forced) - std::min(taken, forced));
  members_.resize(losses.size());
  if (band <= widest_band) {
    walk(losses, implications, band);
  } else {
    cut(losses, implications);
  }
  return members_;
}

// A choice has a bit for each of the last `band` places, the nearest lowest. Ties leave a place out.
void CheapestSet::walk(const ByPlace<Cost>& losses, std::span<const Implication> implications,
                       std::size_t band) {
  ties_.assign(losses.size(), {});
  for (const auto& [taken, forced] : implications) {
    if (taken > forced) {
      ties_[taken].forces |= 1U << (taken - forced - 1);
    } else {
      ties_[forced].forced_by |= 1U << (forced - taken - 1);
    }
  }

  const unsigned choices = 1U << band;
  const unsigned oldest = choices / 2;
  std::array<std::array<Cost, 1U << widest_band>, 2> tables;
  Cost* least = tables[0].data();
  Cost* next = tables[1].data();
  std::fill_n(least, choices, forbidden);
  least[0] = 0;
  oldest_taken_.assign(losses.size(), 0);
  for (const Place place : losses.indices()) {
    const auto [forces, forced_by] = ties_[place];
    const Cost loss = losses[place];
    const auto leaving = [&, forced_by = forced_by](unsigned choice) {
      return (choice & forced_by) == 0 ? least[choice] : forbidden;
    };
    const auto taking = [&, forces = forces](unsigned choice) {
      const bool is_allowed = (choice & forces) == forces && loss != forbidden && least[choice] != forbidden;
      return is_allowed ? least[choice] + loss : forbidden;
    };
    const auto keep = [&](unsigned choice, Cost without_oldest, Cost with_oldest) {
      next[choice] = std::min(without_oldest, with_oldest);
      if (with_oldest < without_oldest) oldest_taken_[place] |= std::uint64_t{1} << choice;
    };
    for (unsigned choice = 0; choice < oldest; ++choice) {
      keep(2 * choice, leaving(choice), leaving(choice | oldest));
      keep(2 * choice + 1, taking(choice), taking(choice | oldest));
    }
    std::swap(least, next);
  }

  auto choice = static_cast<unsigned>(std::min_element(least, least + choices) - least);
  for (const Place place : losses.indices().reversed()) {
    members_[place] = static_cast<char>(choice & 1U);
    choice = choice / 2 + (((oldest_taken_[place] >> choice) & 1U) != 0 ? oldest : 0);
  }
}

void CheapestSet::cut(const ByPlace<Cost>& losses, std::span<const Implication> implications) {
  const std::size_t source = losses.size();
  const std::size_t sink = source + 1;
  Network network(losses.size() + 2);
  for (const Place place : losses.indices()) {
    if (losses[place] < 0) {
      link(network, source, as_size(place), -losses[place]);
    } else {
      link(network, as_size(place), sink, losses[place]);
    }
  }
  for (const auto& [taken, forced] : implications) link(network, as_size(taken), as_size(forced), forbidden);

  // Unlike methods that augment along paths, this one gathers the flow as it goes down a long queue.
  boost::push_relabel_max_flow(network, source, sink, get(&Link::capacity, network),
                               get(&Link::residual, network), get(&Link::reverse, network),
                               get(boost::vertex_index, network));
  std::ranges::fill(members_, 0);
  for (std::vector<std::size_t> reached{source}; !reached.empty();) {
    const std::size_t from = reached.back();
    reached.pop_back();
    for (const auto& edge : boost::make_iterator_range(out_edges(from, network))) {
      const std::size_t to = target(edge, network);
      if (network[edge].residual > 0 && to < source && std::exchange(members_[Place{to}], 1) == 0)
        reached.push_back(to);
    }
  }
}

}  // namespace arrivalsim
