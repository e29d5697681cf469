#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "scheduler/optimum/node_index.hpp"
#include "scheduler/optimum/precedence.hpp"
#include "scheduler/optimum/simd.hpp"
#include "scheduler/problem/budget.hpp"
#include "scheduler/timing/chain_timing.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// A lower bound on what the waiting aircraft will cost that is nearly exact in a long queue, where each of a
/// few categories lands in first-come order.
///
/// All good orders have their k-th landing at about the same time. Replacing each cost by its tangent at that
/// time gives every second a price that depends only on who is waiting, so the best ending of a state is one
/// number in place of a curve. The bound falls short by no more than the squares of how far an order's times
/// are from those guessed. This is a Lagrangian relaxation, and it is valid whatever the prices.
///
/// A node is a number done of each category. One pass forward finds the nodes that the windows allow, and one
/// backward gives each its bound, and the latest time from which all that wait can still land.
class PricedBound {
 public:
  using NodeId = std::uint32_t;
  static constexpr NodeId root = 0;

  /// What can follow the landing of one aircraft.
  struct Step {
    NodeId node = root;
    std::int64_t value = 0;
    std::int64_t price = 0;
    /// For that landing. It is `-endless` if no order within the ceiling takes this step.
    std::int64_t latest = -endless;
    std::int64_t origin = 0;

    /// The least that the rest cost if it lands at `time`.
    [[nodiscard]] std::int64_t rest_after(std::int64_t time) const { return value + price * (time - origin); }

    /// Drops the arcs of `landed`, the cost up to that landing, that cannot end at `ceiling` or less. Returns
    /// the least that the others can end at.
    Cost drop_past(Cost ceiling, Curve& landed) const;
  };

  /// `guess` is any order, and the better it is, the tighter the bound. Only schedules that cost `ceiling` or
  /// less are wanted. It needs one runway, equal weights unless the objective is `squared`, and no routes or
  /// limit on shifts. False without those, or if there are too many nodes for the memory or the budget.
  bool build(const Instance& instance, const Precedence& precedence, OrderView guess, Cost ceiling,
             Budget& budget);

  /// How wide a layer must be for the bound to pay, where `usual` would do for one stream. With several, a
  /// long instance has far more nodes than a narrow search has states.
  [[nodiscard]] static std::size_t widest_layer_without(const Instance& instance, std::size_t usual);

  /// None if no order within the ceiling begins so.
  [[nodiscard]] std::optional<NodeId> node_after(OrderView prefix) const;

  /// `aircraft` is the first waiting of its category at `node`.
  [[nodiscard]] Step step(NodeId node, AircraftIndex aircraft) const;

 private:
  static constexpr std::size_t most_chains = simd_width;
  template <class Value>
  using ByChain = std::array<Value, most_chains>;

  /// An aircraft in its category's chain, or the end of one. Times count from `origin_`. They and the costs
  /// are whole numbers, which these types hold exactly and a processor works on several at once.
  struct Link {
    float earliest = 0;
    /// That leaves time for the rest of its chain.
    float latest = 0;
    double target = 0;
    double weight = 0;
  };

  struct Node {
    /// Where each chain stands in `links_`.
    ByChain<std::uint16_t> heads{};
    /// The same as one number.
    std::uint64_t key = 0;
    /// For each chain's next aircraft: the soonest that the landings so far allow, and its window.
    Simd<float> ready, earliest, latest;
    /// The least that the landings so far cost, and the sum of the waiting aircraft's targets.
    double cost = 0;
    double targets = 0;
    /// The sums of their weights, of the reciprocals, and of their targets times their weights.
    double weight = 0;
    double lightness = 0;
    double weighted_targets = 0;
    /// The least that those waiting hold each other up in all, and what one more of each chain would add.
    double queueing = 0;
    Simd<float> hindrance;
  };

  struct Edge {
    NodeId child = root;
    std::uint16_t chain = 0;
    std::uint16_t link = 0;
    float soonest = 0;
  };

  /// By the chain of the last landing: the bound less `price` for each second up to that landing, and its
  /// latest time.
  struct Ending {
    Simd<double> value;
    Simd<float> latest;
  };

  struct Summary {
    double price = 0;
    std::uint32_t first_edge = 0;
  };

  [[nodiscard]] static bool takes(const Instance& instance, const Precedence& precedence);
  void sum_hindrances(Node& start);
  void link_chains(const Instance& instance, const Precedence& precedence);
  void guess_times(const Instance& instance, const Precedence& precedence, OrderView guess);
  void set_prices(const Instance& instance, const Precedence& precedence, OrderView guess);
  void find_deadlines();
  [[nodiscard]] double cheapest_time(const Link& link, double price) const;
  [[nodiscard]] double cost_at(const Link& link, double time) const;
  [[nodiscard]] bool is_hopeless(const Node& node, float soonest, std::size_t done) const;
  [[nodiscard]] std::span<const Edge> edges_from(NodeId node) const {
    return {edges_.data() + summaries_[node].first_edge, edges_.data() + summaries_[node + 1].first_edge};
  }
  [[nodiscard]] Simd<float> when_open(Simd<float> times) const;
  std::uint32_t number_in_next_layer(std::uint64_t key);
  void add_edge(const Node& from, std::size_t chain, float time);
  void expand(const Node& node, std::size_t done);
  bool list_nodes(Budget& budget);
  void find_endings();

  const Instance* instance_ = nullptr;
  std::int64_t origin_ = 0;
  bool squared_ = false;
  /// Whether an early landing costs at least as much as a late one. If not, it counts as free.
  bool counts_early_ = false;
  std::int64_t weight_ = 0;
  /// In units of `weight_`, as all costs here are.
  double ceiling_ = 0;
  float restrictions_end_ = 0;
  float least_gap_ = 0;

  std::size_t chains_ = 0;
  std::vector<CategoryIndex> categories_;
  ByAircraft<std::uint16_t> link_of_;
  std::vector<Link> links_;
  ByChain<std::uint64_t> strides_{};
  /// By leader and follower, and by follower and leader.
  ByChain<Simd<float>> gaps_behind_{}, gaps_before_{}, hindrances_{};
  ByChain<Simd<double>> wide_gaps_before_{};
  /// For each number done: the price of a second before the next landing, and that landing's guessed time.
  /// Under `squared` a node's price is higher by twice the weighted delay that its waiting aircraft have by
  /// then.
  std::vector<std::pair<double, double>> prices_;
  /// For each number done, the latest time of the next landing.
  std::vector<float> deadlines_;
  ChainTiming timing_;
  LandingTimes times_;

  /// The layer being expanded, and the next.
  std::vector<Node> current_, next_;
  /// The nodes of the next are found in the list if it `has_few_keys_`, and otherwise in the index.
  bool has_few_keys_ = false;
  std::vector<std::uint32_t> number_by_key_;
  NodeIndex next_index_;
  /// How many of `next_` and of `edges_` are in use.
  std::uint32_t reached_ = 0;
  std::uint32_t edge_count_ = 0;
  NodeId first_of_next_ = root;
  /// By node. `summaries_` has one more, which ends the edges of the last.
  std::vector<Summary> summaries_;
  std::vector<Ending> endings_;
  std::vector<Edge> edges_;
};

}  // namespace arrivalsim
