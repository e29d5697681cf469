#pragma once

#include "sim/engine/messages.hpp"

namespace arrivalsim {

[[nodiscard]] inline Aircraft without_times(const Track& track, std::int64_t weight) {
  return {
      .category = as_size(track.category), .early_cost = weight, .late_cost = weight, .route = track.route};
}

/// The open flights: those that the planner knows of, and may still reorder.
///
/// It lists them twice. `flights()` is in first-come order, like an instance's aircraft. The standing order
/// is the one last adopted, with its landing times. It holds until a tick adopts another.
class OpenQueue {
 public:
  struct OpenFlight {
    Track track;
    /// As a policy will see it. The planner fills in its times and `overtaken` at each tick.
    Aircraft aircraft;
    /// False for a newcomer, which no adopted order has held yet.
    bool has_place = false;
  };

  void begin_day(std::size_t flights);

  /// It goes to the end of the standing order.
  void add_newcomer(const Track& track, std::int64_t weight);
  /// For a flight that was frozen. It goes to the head of the standing order.
  void put_back(const Track& track, std::int64_t weight);
  void remove(AircraftIndex index);

  [[nodiscard]] bool empty() const { return flights_.empty(); }
  [[nodiscard]] const ByAircraft<OpenFlight>& flights() const { return flights_; }
  [[nodiscard]] Aircraft& aircraft(AircraftIndex index) { return flights_[index].aircraft; }

  /// Restores first-come order after targets have changed. Says whether any flight moved.
  bool sort_by_target();

  /// Makes `order` the standing order, by indices into `flights()`.
  void list_standing_order(AircraftOrder& order);

  /// Replaces the standing order, which was listed as `standing`. Returns how many arrivals that had a place
  /// among the arrivals were given another.
  std::int64_t adopt(OrderView order, const LandingTimes& times, OrderView standing, Lanes lanes);

  /// Where that flight is in `flights()`.
  [[nodiscard]] AircraftIndex index_of(FlightIndex flight) const;
  /// Its time in the order that was just adopted.
  [[nodiscard]] Seconds time_of(FlightIndex flight) const;

  /// The first flight of the order that was just adopted, and its time.
  [[nodiscard]] AircraftIndex leader() const { return index_of(standing_.front()); }
  [[nodiscard]] Seconds leaders_time() const { return times_.front(); }
  Clearance take_leader();

 private:
  ByAircraft<OpenFlight> flights_;
  ByPlace<FlightIndex> standing_;
  LandingTimes times_;
  /// Working memory for `list_standing_order`.
  ByFlight<AircraftIndex> index_of_;
};

}  // namespace arrivalsim
