#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/optimum/state.hpp"
#include "scheduler/runways/airport_problem.hpp"

namespace arrivalsim {

/// What is known before any search of the order in time of an airport's flights, whichever runways they use.
///
/// Take two flights with the same categories on the same runways. From some time on, one may gain at least as
/// much as the other by going sooner, and be free to go, while its window closes no later. If the other went
/// then, and this one afterward, they could exchange runways and times at no cost. So some optimum has no
/// such pair. The exchange heeds neither routes nor `max_shift`.
class FlightPrecedence {
 public:
  /// Every flight must have an option.
  explicit FlightPrecedence(const AirportProblem& problem);

  /// The latest time at which `flight`, which waits in `state`, may be the next to go.
  [[nodiscard]] std::int64_t latest_next(const State& state, std::size_t flight) const;

  /// Over all of a flight's options.
  [[nodiscard]] std::int64_t earliest(std::size_t flight) const { return flights_[flight].earliest; }
  [[nodiscard]] std::int64_t latest(std::size_t flight) const { return flights_[flight].latest; }
  /// No flight from this one on, which may be one past the last, can go before this.
  [[nodiscard]] std::int64_t opening_from(std::size_t flight) const { return flights_[flight].opening_from; }

 private:
  /// From that time on, this flight goes first.
  struct Leader {
    std::int64_t from = 0;
    AircraftIndex flight{};
  };

  struct Rules {
    std::int64_t earliest = 0;
    std::int64_t latest = 0;
    std::int64_t opening_from = 0;
    /// By their times.
    std::vector<Leader> leaders = {};
  };

  std::vector<Rules> flights_;
};

}  // namespace arrivalsim
