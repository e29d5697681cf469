#include "scheduler/swap.hpp"

#include <array>

namespace arrivalsim {
namespace {

/// Both phases, on whichever score `scored` lowers.
template <typename ScoredOrder>
void descend(const Instance& instance, ScoredOrder& scored, Budget& budget) {
  const Order& order = scored.order();
  const std::size_t size = order.size();
  const auto differ = [&](std::size_t first, std::size_t second) {
    return instance.aircraft[first].category != instance.aircraft[second].category;
  };
  const auto try_move = [&](std::size_t place, const auto& moved) {
    return budget.in_time(scored.work()) && scored.try_move(place, moved);
  };

  bool changed = true;
  for (std::size_t pass = 0; changed && pass < size; ++pass) {
    changed = false;
    for (std::size_t place = 0; place + 1 < size; ++place) {
      const std::array exchanged{order[place + 1], order[place]};
      if (differ(exchanged[0], exchanged[1])) changed |= try_move(place, exchanged);
    }
  }
  changed = true;
  for (std::size_t pass = 0; changed && pass + 1 < size; ++pass) {
    changed = false;
    for (std::size_t place = 0; place + 2 < size; ++place) {
      const auto [a, b, c] = std::array{order[place], order[place + 1], order[place + 2]};
      if (!differ(a, b) || !differ(b, c) || !differ(a, c)) continue;
      changed |= try_move(place, std::array{c, a, b});
      changed |= try_move(place, std::array{b, c, a});
    }
  }
}

}  // namespace

void Swap::propose(const Instance& instance, Budget& budget, Proposal& proposal) {
  if (!retimer_.start(instance, proposal.order)) {
    violation_.start(instance, proposal.order);
    descend(instance, violation_, budget);
    if (!retimer_.start(instance, violation_.order())) return;
  }
  descend(instance, retimer_, budget);
  proposal.order = retimer_.order();
}

}  // namespace arrivalsim
