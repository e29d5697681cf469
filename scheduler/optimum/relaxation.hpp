#pragma once

#include <unordered_map>
#include <vector>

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
/// backward from the last landing, on demand. Only neighbours are separated, and restrictions and
/// `max_shift` are dropped.
///
/// Where a kind has not landed by target, those that wait have earlier targets than the relaxed state's.
/// What each costs more than its stand-in only grows with time, so it is added for its soonest time.
class Relaxation {
 public:
  /// False if `instance`, which must outlive this, has too many aircraft or kinds. Costs above
  /// `ceiling` will count as unbounded.
  bool start(const Instance& instance, Cost ceiling);

  /// Drops from `curve` what cannot end at `ceiling` or less, where `last` was the last to land.
  /// Returns the least that it can end at, or 0 once the budget or this one's memory has run out.
  Cost prune(const State& state, CategoryIndex last, Cost ceiling, Curve& curve, Budget& budget);

 private:
  struct Kind {
    CategoryIndex category{};
    Mask members = 0;
    /// Sorted.
    std::vector<Seconds> earliest, latest;
    Seconds shortest_gap{0};
  };
  struct MaskHash {
    std::size_t operator()(Mask mask) const { return hash_of(mask); }
  };
  /// By the category of the last landing, the cost of the rest against that landing's time, negated.
  using Rest = ByCategory<Curve>;

  /// The k-th to wait of a kind, the k-th if the kind landed by target, and the least wait for that turn.
  struct StandIn {
    const Aircraft* actual = nullptr;
    const Aircraft* usual = nullptr;
    Seconds wait{0};
  };

  /// Bit k of these masks is aircraft k.
  [[nodiscard]] const Aircraft& first_of(Mask members) const {
    return aircraft_at(*instance_, AircraftIndex{lowest_member(members)});
  }
  const Rest* rest(Mask waiting, Budget& budget);
  Mask find_stand_ins(Mask waiting, CategoryIndex last);
  [[nodiscard]] Cost correction(std::int64_t time) const;

  const Instance* instance_ = nullptr;
  Cost ceiling_ = unbounded;
  Mask everyone_ = 0;
  Seconds opening_{0};
  std::vector<Kind> kinds_;
  std::unordered_map<Mask, Rest, MaskHash> rests_;
  std::size_t memory_ = 0;
  std::vector<StandIn> stand_ins_;
  Curve landed_, shifted_, spare_;
  Rest building_;
};

}  // namespace arrivalsim
