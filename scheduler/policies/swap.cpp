#include "scheduler/policies/swap.hpp"

#include <array>

namespace arrivalsim {
namespace {

/// Both phases, on whichever score `scored` lowers.
template <typename ScoredOrder>
void descend(const Instance& instance, ScoredOrder& scored, Budget& budget) {
  const AircraftOrder& order = scored.order();
  const std::size_t size = order.size();
  const auto differ = [&](AircraftIndex first, AircraftIndex second) {
    return aircraft_at(instance, first).category != aircraft_at(instance, second).category;
  };
  const auto try_move = [&](Place place, const auto& moved) {
    return budget.in_time(scored.work()) && scored.try_move(place, moved);
  };

  // A pass ends early once every place has been tried since the last change, as the rest would fail again.
  const auto run_phase = [&](std::size_t width, const auto& try_at) {
    if (size < width) return;
    const std::size_t places = size - width + 1;
    std::size_t failures = 0;
    for (std::size_t pass = 0; pass <= places && failures < places; ++pass) {
      for (Place place{}; place < Place{places} && failures < places; ++place) {
        failures = try_at(place) ? 0 : failures + 1;
      }
    }
  };
  run_phase(2, [&](Place place) {
    const std::array exchanged{order[place + 1], order[place]};
    return differ(exchanged[0], exchanged[1]) && try_move(place, exchanged);
  });
  run_phase(3, [&](Place place) {
    const auto [a, b, c] = std::array{order[place], order[place + 1], order[place + 2]};
    if (!differ(a, b) || !differ(b, c) || !differ(a, c)) return false;
    const bool first_kept = try_move(place, std::array{c, a, b});
    return try_move(place, std::array{b, c, a}) || first_kept;
  });
}

}  // namespace

bool Swap::start_feasible(const Instance& instance, const AircraftOrder& order, Budget& budget) {
  if (timed_.start(instance, order)) return true;
  violation_.start(instance, order);
  descend(instance, violation_, budget);
  return timed_.start(instance, violation_.order());
}

void Swap::propose(const Instance& instance, Budget& budget, Proposal& proposal) {
  if (!start_feasible(instance, proposal.order, budget)) {
    // The operations' windows differ, so one may have to wait for the other far longer than swaps can find.
    if (!has_departures(instance)) return;
    list_by_deadline(instance, by_deadline_);
    if (has_one_sided_closure(instance)) let_other_operation_through(instance, by_deadline_);
    if (by_deadline_ == proposal.order || !start_feasible(instance, by_deadline_, budget)) return;
  }
  descend(instance, timed_, budget);
  proposal.order = timed_.order();
}

}  // namespace arrivalsim
