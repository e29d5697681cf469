#pragma once

#include <optional>
#include <span>

#include "scheduler/problem/typed_instance.hpp"
#include "scheduler/timing/curve.hpp"

// What the two dynamic programs are asked, and what they answer.

namespace arrivalsim {

/// What leaving an aircraft out costs more, by its category, where some are the greater loss. It may be
/// empty.
using Surcharges = std::span<const Cost>;

[[nodiscard]] inline Cost surcharge_for(Surcharges surcharges, const Aircraft& aircraft) {
  return surcharges.empty() ? 0 : surcharges[aircraft.category];
}

struct ProgramTask {
  /// Only schedules that cost this or less are wanted.
  Cost ceiling = unbounded - 1;
  /// The most states kept in a layer. Those with the highest bounds go first.
  std::size_t width = 1;
  /// What leaving an aircraft out costs: more than any schedule, or `unbounded` to forbid it.
  Cost diversion_cost = unbounded;
  Surcharges surcharge;
  bool break_ties = false;
  bool use_relaxation = false;
  /// The best order known, feasible or not.
  OrderView guess;
};

struct ProgramResult {
  /// Of the best order found, which the program then holds without the aircraft that divert.
  std::optional<Cost> cost;
  /// The least that any schedule it did not rule out could cost; `unbounded` if there is none.
  Cost unexplored = unbounded;
  /// A greater width would not help.
  bool out_of_room = false;
};

/// About how many states one state leads to. It only sizes hash tables.
inline constexpr std::size_t usual_children = 4;

/// The most bytes for the next layer of a program, and as many for its history.
inline constexpr std::size_t most_layer_memory = std::size_t{128} << 20U;

}  // namespace arrivalsim
