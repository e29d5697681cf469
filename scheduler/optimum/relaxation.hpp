#pragma once

#include <unordered_map>
#include <vector>

#include "scheduler/optimum/priced_bound.hpp"
#include "scheduler/optimum/state.hpp"
#include "scheduler/problem/budget.hpp"
#include "scheduler/problem/typed_instance.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// A strong lower bound on what the waiting aircraft will cost, where few kinds of aircraft have
/// windows that leave their order open.
///
/// Aircraft of one category and equal weights form a kind. The k-th landing of a kind cannot come before
/// its k-th smallest earliest time or after its k-th smallest latest time. Keeping just that of the
/// windows, each kind may as well land by target, so the relaxed problem has few states. They are solved
/// backward from the last landing, and a PricedBound on the landings before them rules most of them out. Only
/// neighbours are separated, and restrictions and `max_shift` are dropped.
///
/// Where a kind has not landed by target, those that wait have earlier targets than the relaxed state's.
/// What each costs more than its stand-in only grows with time, so it is added for its soonest time.
class Relaxation {
 public:
  /// False if `instance`, which must outlive this, has too many aircraft or kinds for the memory or the
  /// budget. Schedules above `ceiling` will count as unbounded. `guess` is as for a PricedBound.
  bool build(const Instance& instance, OrderView guess, Cost ceiling, Budget& budget);

  /// Drops from `curve` what cannot end at `ceiling` or less, where `last` was the last to land.
  /// Returns the least that it can end at.
  Cost prune(const State& state, CategoryIndex last, Cost ceiling, Curve& curve, Budget& budget);

 private:
  struct Kind {
    CategoryIndex category{};
    Mask members = 0;
    Seconds shortest_gap{0};
  };
  struct MaskHash {
    std::size_t operator()(Mask mask) const { return hash_of(mask); }
  };
  struct Rest {
    /// By the category of the last landing, the cost of the rest against that landing's time, negated.
    ByCategory<Curve> behind;
    PricedBound::NodeId node = PricedBound::root;
  };

  /// The k-th to wait of a kind, the k-th if the kind landed by target, and the least wait for that place.
  struct StandIn {
    const Aircraft* actual = nullptr;
    const Aircraft* usual = nullptr;
    Seconds wait{0};
  };

  /// Bit k of these masks is aircraft k.
  [[nodiscard]] const Aircraft& first_of(Mask members) const {
    return aircraft_at(*instance_, AircraftIndex{lowest_member(members)});
  }
  bool list_kinds();
  void relax_windows();
  bool price_prefixes(OrderView guess, Budget& budget);
  void drop_too_soon(Mask ahead);
  void put_ahead(Mask waiting, const Rest& rest, const Kind& kind, Budget& budget);
  Mask find_stand_ins(Mask waiting, CategoryIndex last);
  [[nodiscard]] Cost correction(std::int64_t time) const;

  const Instance* instance_ = nullptr;
  Cost ceiling_ = unbounded;
  Mask everyone_ = 0;
  /// The relaxed problem with time reversed, and where it has one, a bound on its rest.
  Instance backward_;
  Precedence precedence_;
  PricedBound prefix_bound_;
  bool is_priced_ = false;
  std::int64_t least_early_cost_ = 0;
  /// By their shortest gaps.
  std::vector<Kind> kinds_;
  std::unordered_map<Mask, Rest, MaskHash> rests_;
  std::size_t memory_ = 0;
  std::vector<StandIn> stand_ins_;
  Curve landed_, shifted_, spare_;
  std::vector<Mask> current_, next_;
  AircraftOrder guess_;
  std::vector<std::int64_t> thresholds_;
};

}  // namespace arrivalsim
