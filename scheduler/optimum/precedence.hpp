#pragma once

#include <cstdint>

#include "scheduler/optimum/state.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// What is known of the lexicographically smallest optimal order before any search.
///
/// Take two aircraft of one category, where the first to come is "keener": at every time, it gains at least
/// as much as the other by landing sooner. If they land the other way round and each could take the other's
/// time, exchanging them costs no more and gives a smaller order. So that happens only where a window forbids
/// the exchange.
class Precedence {
 public:
  /// False if this already shows that no schedule lands everyone. With `may_divert` the rules speak
  /// only of aircraft that land, and the windows are left as they are.
  bool analyse(const Instance& instance, bool may_divert);

  /// Whether an aircraft that must precede `index` is still waiting.
  [[nodiscard]] bool is_blocked(const State& state, AircraftIndex index) const {
    return waiting_among(rules_[index].leaders, state, index) != 0;
  }

  [[nodiscard]] std::int64_t earliest(AircraftIndex index) const { return rules_[index].earliest; }
  [[nodiscard]] std::int64_t latest(AircraftIndex index) const { return rules_[index].latest; }

  /// The latest time at which `index` may land next. It passes an aircraft that it could be exchanged
  /// with only while that one's window has yet to open.
  [[nodiscard]] std::int64_t latest_next(const Instance& instance, const State& state,
                                         AircraftIndex index) const;

  /// Whether each category lands in first-come order, which leaves few states.
  [[nodiscard]] bool orders_each_category() const { return orders_each_category_; }

  /// A bit for each category that some aircraft from `index` on has.
  [[nodiscard]] std::uint64_t categories_from(AircraftIndex index) const { return categories_from_[index]; }

 private:
  /// The masks cover the `mask_bits` aircraft before this one, the nearest in the highest bit.
  struct Rules {
    Mask leaders = 0;
    Mask leaders_once_open = 0;
    std::int64_t earliest = 0;
    std::int64_t latest = 0;
  };

  [[nodiscard]] static Mask waiting_among(Mask before, const State& state, AircraftIndex index) {
    return index == state.first ? 0 : (before >> (mask_bits - (index - state.first))) & ~state.done;
  }
  bool chain_categories(const Instance& instance);
  bool build_graph(const Instance& instance, bool may_divert);

  ByAircraft<Rules> rules_;
  ByAircraft<std::uint64_t> categories_from_;
  bool orders_each_category_ = false;
};

}  // namespace arrivalsim
