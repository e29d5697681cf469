#pragma once

#include <algorithm>

#include "arrivalsim/separation.hpp"

namespace arrivalsim {

/// Says when a tick can skip work and still give the plan that the full loop would. The plan reports to it
/// whatever happens to the open flights. There are three short cuts:
///
/// 1. If the instance is the same as at the last tick, so is the plan.
/// 2. What is left of a proven plan, after flights have frozen as planned, is still the best plan.
/// 3. While the clock stays short of every window, a tick with no news repeats the last.
class ShortCuts {
 public:
  /// Short cuts 2 and 3 are only for calm days. Short cut 1 is for any, if it `may_reuse_plan`.
  explicit ShortCuts(bool may_reuse_plan = true) : may_reuse_plan_(may_reuse_plan) {}

  void note_newcomer() { queue_changed_ = has_newcomers_ = true; }
  /// A flight has frozen or come back, or first-come order has changed.
  void note_change() { queue_changed_ = true; }
  /// A flight has left the queue or has other hours on its runway, or the table has changed.
  void note_upset() {
    queue_changed_ = true;
    proven_ = false;
  }
  void note_new_instance() { queue_changed_ = false; }
  void note_new_order(bool proven) { proven_ = proven; }
  void note_end_of_tick() { has_newcomers_ = false; }

  /// For short cut 1: whether the last instance had these same flights, in this same order.
  [[nodiscard]] bool has_same_flights() const { return may_reuse_plan_ && !queue_changed_; }

  /// Short cut 2. It is also still the first of the best orders, so ties are broken as before.
  [[nodiscard]] bool order_stands(bool as_planned) const { return proven_ && as_planned && !has_newcomers_; }

  /// Short cut 3: up to this time, the passing of time alone changes nothing.
  [[nodiscard]] Seconds repeats_until() const { return repeats_until_; }
  void assume_ticks_repeat() { repeats_until_ = Seconds::max(); }
  void end_repeats_at(Seconds time) { repeats_until_ = std::min(repeats_until_, time); }

 private:
  bool may_reuse_plan_;
  bool queue_changed_ = true;
  bool has_newcomers_ = false;
  bool proven_ = false;
  Seconds repeats_until_{0};
};

}  // namespace arrivalsim
