#pragma once

#include <cstdint>
#include <span>
#include <vector>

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

  void clear();

  /// Lowers `state`'s curve to `curve`.
  Node& add(const State& state, const Curve& curve, const Preference* preference);

  /// Null if the layer lacks it.
  [[nodiscard]] const Curve* find(const State& state) {
    const std::uint32_t slot = slot_of(state);
    return slot == 0 ? nullptr : &nodes_[slot - 1].curve;
  }

  [[nodiscard]] std::span<Node> nodes() { return {nodes_.data(), size_}; }

  /// Roughly, in bytes.
  [[nodiscard]] std::size_t memory() const { return size_ * (sizeof(Node) + 32) + arcs_held_ * sizeof(Arc); }

 private:
  std::uint32_t& slot_of(const State& state);

  std::vector<Node> nodes_;
  std::size_t size_ = 0;
  std::size_t arcs_held_ = 0;
  /// Open addressing. A slot holds a node's index plus one.
  std::vector<std::uint32_t> slots_;
  Curve spare_;
};

}  // namespace arrivalsim
