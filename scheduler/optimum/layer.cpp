#include "scheduler/optimum/layer.hpp"

namespace arrivalsim {

void Layer::clear() {
  size_ = 0;
  arcs_held_ = 0;
  slots_.assign(64, 0);
}

std::uint32_t& Layer::slot_of(const State& state) {
  const std::uint64_t extra = (std::uint64_t{as_size(state.first)} << 32U) + state.wake +
                              static_cast<std::uint64_t>(state.diverted) * 65599;
  for (std::size_t slot = hash_of(state.done, extra);; ++slot) {
    std::uint32_t& entry = slots_[slot & (slots_.size() - 1)];
    if (entry == 0 || nodes_[entry - 1].state == state) return entry;
  }
}

Layer::Node& Layer::add(const State& state, const Curve& curve, const Preference* preference) {
  std::uint32_t& slot = slot_of(state);
  if (slot != 0) {
    Curve& known = nodes_[slot - 1].curve;
    arcs_held_ -= known.size();
    lower_to(known, curve, preference, spare_);
    arcs_held_ += known.size();
    return nodes_[slot - 1];
  }
  if (size_ == nodes_.size()) nodes_.emplace_back();
  nodes_[size_].state = state;
  nodes_[size_].curve = curve;
  nodes_[size_].bound = unbounded;
  arcs_held_ += curve.size();
  slot = static_cast<std::uint32_t>(++size_);
  if (2 * size_ > slots_.size()) {
    slots_.assign(4 * slots_.size(), 0);
    for (std::size_t index = 0; index < size_; ++index) {
      slot_of(nodes_[index].state) = static_cast<std::uint32_t>(index + 1);
    }
  }
  return nodes_[size_ - 1];
}

}  // namespace arrivalsim
