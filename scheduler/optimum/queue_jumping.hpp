#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/optimum/state.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Rules out most of the orders that routes keep `Precedence` from ruling out: those in which an aircraft
/// passes a free one of its own category, only to make way for another category further back on its route.
///
/// Move the passed aircraft to just ahead of the passer. That breaks no route, and puts each aircraft in
/// between back by the category's own gap. For an additive category, one whose aircraft always add at least
/// that gap to a queue, no aircraft behind lands later, and the passed one gains at least that gap for each
/// of those in between. So the move costs no more, unless their targets are on the whole earlier than its
/// own. Under the usual tables, the commonest category is additive.
class QueueJumping {
 public:
  /// The rule needs routes, equal weights, windows in first-come order, no early landing, the triangle
  /// inequality, and no restriction or limit on shifts. Otherwise, or if it `may_divert`, it forbids nothing.
  /// `instance` must outlive the calls that follow.
  void start(const Instance& instance, bool windows_order_each_category, bool may_divert);

  [[nodiscard]] bool applies() const { return additive_ != 0; }

  /// Whether the move costs no more, in every order in which `passer` lands next while `passed` heads its
  /// route.
  [[nodiscard]] bool is_no_dearer(const State& state, AircraftIndex passed, AircraftIndex passer) const;

  /// Unless `passed` is the first waiting, the move could take an aircraft that came before it past its
  /// window. In any such order, `passed` and that one cost at least this.
  [[nodiscard]] Cost cost_near_a_deadline(const State& state, AircraftIndex passed) const;

 private:
  /// An aircraft and those behind it on its route, up to the first of another category. Unless all of them
  /// pass, an exchange already costs no more.
  struct Convoy {
    std::int64_t size = 0;
    Seconds sum_of_targets{0};
  };

  [[nodiscard]] bool is_additive(CategoryIndex category) const;

  const Instance* instance_ = nullptr;
  /// A bit for each additive category.
  std::uint64_t additive_ = 0;
  /// The least delay that any window allows.
  Seconds least_room_{0};
  std::vector<CategoryIndex> categories_;
  ByAircraft<Convoy> convoys_;
};

}  // namespace arrivalsim
