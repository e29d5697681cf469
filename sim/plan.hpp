#pragma once

#include <span>
#include <vector>

#include "scheduler/intensity.hpp"
#include "sim/messages.hpp"
#include "sim/sequencer.hpp"

namespace arrivalsim {

/// The open flights, with the order and times that stand for them between ticks.
class Plan {
 public:
  /// What the planner knows at a tick.
  struct Situation {
    Seconds now{0};
    std::span<const Seconds> estimates;
    /// The landed and frozen flights.
    const RunwayUse& committed;
    std::span<const Restriction> restrictions;
    /// Whether nothing has happened since the last tick but what was planned.
    bool as_planned = false;
  };

  /// All three must outlive the day. Diversions and counts go to `result`.
  void begin_day(const Scenario& scenario, Sequencer& sequencer, DayResult& result);

  void add_newcomer(const Track& track);

  /// Takes back the flight that was frozen last. It goes to the head of the standing order.
  void reopen(const Track& track);

  /// Diverts the flights that cannot land, and orders and times the rest.
  void revise(const Situation& situation);

  /// Moves the flights planned at or before `time` to `clearances`. Says whether there were any.
  bool freeze(Seconds time, std::vector<Approach::Clearance>& clearances);

  /// Counts a tick at `now` at which the last revision, with nothing frozen since, would be repeated.
  void count_tick(Seconds now);

  [[nodiscard]] bool empty() const { return open_.empty(); }
  [[nodiscard]] Seconds first_time() const { return times_.front(); }

  /// Up to this time, the passing of time alone changes nothing. It is past if the last tick diverted.
  [[nodiscard]] Seconds steady_until() const { return steady_until_; }

 private:
  struct Open {
    Track track;
    Aircraft aircraft;
    bool has_place = false;
  };
  /// The flight `frozen` went ahead of `passed`, which came before it.
  struct Overtaking {
    std::size_t frozen = 0;
    std::size_t passed = 0;
  };

  void update_windows(const Situation& situation);
  bool update_instance(const Situation& situation);
  void divert(std::size_t index, Seconds now);
  void list_standing_order();
  bool try_order(const Order& order);
  void choose_order(Seconds now);

  Window window_;
  Sequencer* sequencer_ = nullptr;
  DayResult* result_ = nullptr;

  /// In first-come order, like the instance's aircraft.
  std::vector<Open> open_;
  Instance instance_;
  /// The open flights' indices in the day, in the standing order with newcomers at the end.
  std::vector<std::size_t> standing_;
  std::vector<Seconds> times_;
  /// By flight.
  std::vector<std::size_t> index_in_open_, overtaken_;
  std::vector<Overtaking> overtakings_;

  bool has_newcomers_ = false;
  /// Whether `instance_` is the one that the standing order and `intensity_` were found for.
  bool is_current_ = false;
  bool proven_ = false;
  bool unproven_tick_ = false;
  std::optional<Intensity> intensity_;
  Seconds steady_until_{0};

  Order first_come_, standing_order_;
  std::vector<Restriction> restrictions_;
  Timer timer_;
  bool timer_holds_first_come_ = false;
};

}  // namespace arrivalsim
