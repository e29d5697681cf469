#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/optimum/node_index.hpp"
#include "scheduler/optimum/state.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// The states with the same number of aircraft done, each with its cost by time. Clearing keeps the
/// memory for the next use.
class Layer {
 public:
  struct Node {
    State state;
    Curve curve;
    /// The least that a schedule through it can cost.
    Cost bound = 0;
    /// Where a PricedBound is used.
    std::uint32_t priced_node = 0;
  };

  /// Makes room for about `expected` states.
  void clear(std::size_t expected);

  /// Lowers `state`'s curve to `curve`.
  Node& add(const State& state, const Curve& curve, const Preference* preference);

  /// Null if the layer lacks it.
  [[nodiscard]] Node* find(const State& state);

  [[nodiscard]] std::span<Node> nodes() { return {nodes_.data(), size_}; }

  /// Roughly, in bytes.
  [[nodiscard]] std::size_t memory() const { return size_ * (sizeof(Node) + 32) + arcs_held_ * sizeof(Arc); }

 private:
  std::vector<Node> nodes_;
  std::size_t size_ = 0;
  std::size_t arcs_held_ = 0;
  NodeIndex index_;
  Curve spare_;
};

}  // namespace arrivalsim
