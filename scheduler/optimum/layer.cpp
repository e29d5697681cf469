#include "scheduler/optimum/layer.hpp"

namespace arrivalsim {
namespace {

std::uint64_t hash_of_state(const State& state) {
  return hash_of(state.done, (std::uint64_t{as_size(state.first)} << 32U) + state.wake +
                                 static_cast<std::uint64_t>(state.diverted) * 65599);
}

}  // namespace

void Layer::clear(std::size_t expected) {
  size_ = 0;
  arcs_held_ = 0;
  index_.clear(expected);
}

Layer::Node* Layer::find(const State& state) {
  const std::optional<std::uint32_t> found =
      index_.find(hash_of_state(state), [&](std::uint32_t node) { return nodes_[node].state == state; });
  return found ? &nodes_[*found] : nullptr;
}

Layer::Node& Layer::add(const State& state, const Curve& curve, const Preference* preference) {
  if (Node* const known = find(state)) {
    arcs_held_ -= known->curve.size();
    lower_to(known->curve, curve, preference, spare_);
    arcs_held_ += known->curve.size();
    return *known;
  }
  if (size_ == nodes_.size()) nodes_.emplace_back();
  index_.add(hash_of_state(state));
  Node& node = nodes_[size_++];
  node.state = state;
  node.curve = curve;
  node.bound = unbounded;
  arcs_held_ += curve.size();
  return node;
}

}  // namespace arrivalsim
