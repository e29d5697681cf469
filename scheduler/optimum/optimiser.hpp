#pragma once

#include <span>
#include <vector>

#include "scheduler/optimum/curve_program.hpp"
#include "scheduler/optimum/delay_program.hpp"
#include "scheduler/timing/order_timing.hpp"

namespace arrivalsim {

/// Seeks the optimum in rounds of ever wider dynamic programs, with a usable answer after each.
///
/// As in the paper, the stream is split at its gaps and the parts are solved alone. That drops
/// constraints, so the parts' bounds add up to a bound on the whole, and if their optima fit together
/// they are the optimum. Parts that collide are merged and solved again.
class Optimiser {
 public:
  struct Settings {
    std::size_t first_width = 64;
    /// From one round to the next.
    std::size_t widening = 8;
    bool break_ties = false;
    /// See ProgramTask.
    Cost diversion_cost = unbounded;
    Surcharges surcharge = {};
    /// How many times as wide the rounds of a DelayProgram are.
    std::size_t head_start = 1;
  };

  struct Result {
    /// Whether there is a schedule. With diversions there always is.
    bool feasible = false;
    /// Optimal, or else infeasible.
    bool proven = false;
    Cost lower_bound = 0;
  };

  /// Improves `order`, which comes in with every aircraft and may be infeasible. It goes out without
  /// those that divert, and never costs more.
  Result improve(const Instance& instance, const Settings& settings, Budget& budget, AircraftOrder& order);

 private:
  /// The aircraft in the places [begin, end) of first-come order. The same places of `order_` and `times_`
  /// start with those of them that land.
  struct Part {
    Place begin{};
    Place end{};
    std::size_t landed = 0;
    /// `unbounded` without a schedule.
    Cost cost = unbounded;
    /// `unbounded` if there can be none.
    Cost lower_bound = 0;
    bool proven = false;
    /// Nothing more can be done for it.
    bool finished = false;
    /// The best order by delays alone is known, and some aircraft lands early in it.
    bool needs_curves = false;

    [[nodiscard]] Place end_of_landed() const { return begin + landed; }
  };

  enum class Program { delays, curves, curves_backward };

  [[nodiscard]] std::span<const Aircraft> aircraft_in(const Part& part) const;
  const Instance& alone(const Part& part);
  void append_landed(const Part& part, AircraftOrder& order) const;
  void split(const AircraftOrder& order);
  Part open_part(Place begin, Place end, const AircraftOrder& fallback);
  void merge_last(std::size_t count);
  bool run_round(std::size_t width, Budget& budget);
  [[nodiscard]] Cost cost_of_diversions(const Part& part, OrderView order) const;
  bool time(OrderView order);
  bool offer(Part& part, OrderView order, bool wins_ties = false);
  void offer_first_come_with_diversions(Part& part);
  void solve(Part& part, std::size_t width, Budget& budget);
  [[nodiscard]] bool lands_early(const Part& part) const;
  void run_program(Part& part, ProgramTask task, Program program, Budget& budget);
  [[nodiscard]] bool breaks_min_separation(const Restriction& rule) const;
  [[nodiscard]] bool last_collides() const;
  void gather(AircraftOrder& order) const;

  const Instance* instance_ = nullptr;
  Settings settings_;
  std::vector<Part> parts_, unsolved_;
  AircraftOrder order_, trial_, joined_, guess_;
  /// The best order so far that holds everyone. Each part is a segment of it.
  AircraftOrder fallback_;
  LandingTimes times_, trial_times_;
  /// The instance with only the aircraft of the part being solved.
  Instance alone_;
  CurveProgram curves_;
  DelayProgram delays_;
  OrderTiming timing_;
  /// The feasible order that `timing_` holds, if any.
  AircraftOrder last_timed_;
};

}  // namespace arrivalsim
