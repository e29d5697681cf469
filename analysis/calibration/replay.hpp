#pragma once

#include <functional>

#include "analysis/calibration/observed_days.hpp"
#include "analysis/statistics/histogram.hpp"

namespace arrivalsim {

/// What a simulation made of some observed days.
struct SimulatedDelays {
  /// By day, and then as the day's flights are listed: each one's mean delay over the passes.
  std::vector<ByOperation<std::vector<double>>> by_flight;
  /// Of the scored flights of held-out dates, in every pass.
  ByOperation<Histogram> held_out;
  /// Of any flight in any pass.
  ByOperation<Seconds> longest{};
};

/// Flies observed days again under a scenario's first policy, with windows so wide that no flight is lost.
class Replay {
 public:
  /// Told how many days of how many are done.
  using Progress = std::function<void(const Conditions&, std::size_t, std::size_t)>;

  /// `scenario` is the `plain_scenario` of `days`, which must outlive this. If anything in it is left to
  /// chance, such as routes, it is flown `passes` times, with one seed after another.
  Replay(Scenario scenario, std::span<const ObservedDay> days, std::size_t passes, std::size_t jobs,
         Progress progress);

  [[nodiscard]] SimulatedDelays fly(const Conditions& conditions);
  /// For the flights from now on, if there is weather.
  void set_wind_aloft(double factor) {
    if (scenario_.weather) scenario_.weather->wind_aloft = factor;
  }
  [[nodiscard]] std::span<const ObservedDay> days() const { return days_; }
  [[nodiscard]] std::size_t passes() const { return passes_; }

 private:
  Scenario scenario_;
  std::uint64_t first_seed_;
  std::span<const ObservedDay> days_;
  std::size_t passes_;
  std::size_t jobs_;
  Progress progress_;
};

}  // namespace arrivalsim
