#pragma once

#include <span>
#include <vector>

#include "scheduler/optimum/dynamic_program.hpp"
#include "scheduler/timer.hpp"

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
    /// See DynamicProgram::Task.
    Cost diversion_cost = unbounded;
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
  Result improve(const Instance& instance, const Settings& settings, Budget& budget, Order& order);

 private:
  /// The aircraft [begin, end) of first-come order. The same range of `order_` and `times_` starts
  /// with those of them that land.
  struct Part {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t landed = 0;
    /// `unbounded` without a schedule.
    Cost cost = unbounded;
    /// `unbounded` if there can be none.
    Cost lower_bound = 0;
    bool proven = false;
    /// Nothing more can be done for it.
    bool finished = false;
  };

  void split(const Order& order);
  Part open_part(std::size_t begin, std::size_t end, const Order& fallback);
  Part merge(const Part& first, const Part& second, const Order& fallback);
  bool offer(Part& part, std::span<const std::size_t> order, bool wins_ties = false);
  void offer_first_come_with_diversions(Part& part);
  void solve(Part& part, std::size_t width, Budget& budget);
  void run_program(Part& part, DynamicProgram::Task task, bool backward, Budget& budget);
  [[nodiscard]] bool collides(const Part& part) const;
  void gather(Order& order) const;

  const Instance* instance_ = nullptr;
  Settings settings_;
  std::vector<Part> parts_, unsolved_;
  Order order_, trial_, joined_;
  /// The best order so far that holds everyone. Each part is a stretch of it.
  Order fallback_;
  std::vector<Seconds> times_, trial_times_;
  Instance alone_;
  DynamicProgram program_;
  Timer timer_;
};

}  // namespace arrivalsim
