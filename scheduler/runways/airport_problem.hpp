#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scheduler/problem/lanes.hpp"

namespace arrivalsim {

/// One way for a flight to go: on a runway, and inside some window.
struct RunwayOption {
  std::size_t group = 0;
  /// The flight as it would be there, among the aircraft of that group.
  AircraftIndex aircraft{};
  /// Which of the airport's runways.
  std::size_t runway = 0;
  /// For a runway that takes only overflow: how long the flight must otherwise have to wait.
  std::optional<Seconds> overflow = std::nullopt;
  /// Whether the runway opens to it only after it is due.
  bool opens_late = false;
  /// Whether it is only for a flight that would otherwise be lost, or wait for a runway to open.
  bool is_last_resort = false;
};

/// The static problem of a whole airport, in which flights have yet to be given their runways.
class AirportProblem {
 public:
  /// The instance of each group of linked runways. It has an aircraft for every option there, so an order
  /// that gives each flight one runway leaves some out.
  std::vector<Instance> groups;
  std::vector<std::string> runway_names;

  /// Keeps all that the groups have but their aircraft.
  void clear_flights() {
    for (Instance& group : groups) group.aircraft.clear();
    options_.clear();
    first_options_.assign(1, 0);
  }

  /// Flights are added in first-come order, each followed by its options in the order of the runways.
  void add_flight() { first_options_.push_back(options_.size()); }
  void add_option(RunwayOption option, const Aircraft& aircraft) {
    std::vector<Aircraft>& listed = groups[option.group].aircraft;
    option.aircraft = AircraftIndex{listed.size()};
    listed.push_back(aircraft);
    options_.push_back(option);
    ++first_options_.back();
  }

  [[nodiscard]] std::size_t flight_count() const { return first_options_.size() - 1; }
  [[nodiscard]] std::span<const RunwayOption> options() const { return options_; }
  [[nodiscard]] std::span<const RunwayOption> options_of(std::size_t flight) const {
    return options().subspan(first_options_[flight], first_options_[flight + 1] - first_options_[flight]);
  }
  /// Its place in `options()`.
  [[nodiscard]] std::size_t number_of(const RunwayOption& option) const {
    return static_cast<std::size_t>(&option - options_.data());
  }
  [[nodiscard]] const Aircraft& aircraft_of(const RunwayOption& option) const {
    return aircraft_at(groups[option.group], option.aircraft);
  }

 private:
  std::vector<RunwayOption> options_;
  /// For each flight, and one more that ends the last.
  std::vector<std::size_t> first_options_{0};
};

/// Which runway each flight of an `AirportProblem` uses.
struct RunwayAssignment {
  struct Choice {
    /// Null for a flight that has no option.
    const RunwayOption* option = nullptr;
    /// When it should go there.
    Seconds expected{0};
  };
  std::vector<Choice> flights;
  /// For each of the problem's options, whether its flight may take it as things stand.
  std::vector<char> is_open;
};

/// One flight of a whole airport's schedule.
struct AirportMovement {
  std::size_t flight = 0;
  const RunwayOption* option = nullptr;
  Seconds time{0};
};

/// One group's instance with only the aircraft that an assignment gives it.
struct AssignedGroup {
  Instance instance;
  /// Which of the problem's flights each aircraft is.
  ByAircraft<std::size_t> flights;

  void take(const AirportProblem& problem, const RunwayAssignment& assignment, std::size_t group) {
    instance = problem.groups[group];
    instance.aircraft.clear();
    flights.clear();
    for (std::size_t flight = 0; flight < problem.flight_count(); ++flight) {
      const RunwayOption* const option = assignment.flights[flight].option;
      if (option == nullptr || option->group != group) continue;
      instance.aircraft.push_back(problem.aircraft_of(*option));
      flights.push_back(flight);
    }
  }
};

}  // namespace arrivalsim
