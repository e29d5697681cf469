#pragma once

#include <cstdint>

#include "scheduler/optimum/state.hpp"
#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// What is known of the lexicographically smallest optimal order before any search.
///
/// Take two aircraft of one category, where the first to come dominates the other: at every time, it gains at
/// least as much as the other by landing sooner. If they land the other way round and each could take the
/// other's time, exchanging them costs no more and gives a smaller order. So that happens only where a window
/// forbids the exchange.
///
/// Where routes keep their order, an exchange could break it. The dominant aircraft is then known to go first
/// only if it is the first waiting on its own route, and also dominates all that follow the other on its
/// route. It can then be exchanged with each of those that passed it, from the last to the first, and neither
/// route changes its order.
class Precedence {
 public:
  /// False if this already shows that no schedule lands everyone. With `may_divert` the rules speak
  /// only of aircraft that land, and the windows are left as they are.
  bool analyse(const Instance& instance, bool may_divert);

  /// Whether an aircraft that must precede `index` is still waiting.
  [[nodiscard]] bool is_blocked(const State& state, AircraftIndex index) const {
    return waiting_among(rules_[index].leaders, state, index) != 0;
  }

  /// Whether one that must precede it by the rule for routes is among `free`: the waiting aircraft that are
  /// not blocked, as bits from the state's first on.
  [[nodiscard]] bool gives_way(const State& state, AircraftIndex index, Mask free) const {
    return (waiting_among(rules_[index].leaders_once_free, state, index) & free) != 0;
  }

  [[nodiscard]] std::int64_t earliest(AircraftIndex index) const { return rules_[index].earliest; }
  [[nodiscard]] std::int64_t latest(AircraftIndex index) const { return rules_[index].latest; }

  /// No aircraft from `index` on can land before this.
  [[nodiscard]] std::int64_t opening_from(AircraftIndex index) const { return rules_[index].opening_from; }

  /// The latest time at which `index` may land next. It passes an aircraft that it could be exchanged
  /// with only while that one's window has yet to open.
  [[nodiscard]] std::int64_t latest_next(const Instance& instance, const State& state,
                                         AircraftIndex index) const;

  /// Whether each category would land in first-come order if there were no routes. That leaves few states.
  [[nodiscard]] bool windows_order_each_category() const { return windows_order_each_category_; }

  /// A chain is aircraft that are known to land in first-come order: a route, or without routes a category.
  /// This is the bit of the aircraft's chain, or 0 if it is in none.
  [[nodiscard]] std::uint64_t chain_of(AircraftIndex index) const { return rules_[index].chain; }

  /// The bits of the chains of the aircraft from `index` on. All are set if one of those is in none.
  [[nodiscard]] std::uint64_t chains_from(AircraftIndex index) const { return chains_from_[index]; }

 private:
  /// The masks cover the `mask_bits` aircraft before this one, the nearest in the highest bit.
  struct Rules {
    Mask leaders = 0;
    Mask leaders_once_open = 0;
    Mask leaders_once_free = 0;
    std::int64_t earliest = 0;
    std::int64_t latest = 0;
    std::int64_t opening_from = 0;
    std::uint64_t chain = 0;
  };

  [[nodiscard]] static Mask waiting_among(Mask before, const State& state, AircraftIndex index) {
    return index == state.first ? 0 : (before >> (mask_bits - (index - state.first))) & ~state.done;
  }
  bool chain_categories(const Instance& instance);
  bool build_graph(const Instance& instance, bool may_divert);
  void chain_routes(const Instance& instance);
  void find_openings(const Instance& instance);
  void name_chains(const Instance& instance);

  ByAircraft<Rules> rules_;
  ByAircraft<std::uint64_t> chains_from_;
  bool windows_order_each_category_ = false;
  bool has_routes_ = false;
};

inline std::int64_t Precedence::latest_next(const Instance& instance, const State& state,
                                            AircraftIndex index) const {
  std::int64_t time = latest(index);
  if (windows_order_each_category_) return time;
  for (Mask passed = waiting_among(rules_[index].leaders_once_open, state, index); passed != 0;
       passed &= passed - 1) {
    time = std::min(time, aircraft_at(instance, state.first + lowest_member(passed)).earliest.count() - 1);
  }
  return time;
}

}  // namespace arrivalsim
