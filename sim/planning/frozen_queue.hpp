#pragma once

#include <span>
#include <vector>

#include "sim/engine/messages.hpp"
#include "sim/model/group_rules.hpp"

namespace arrivalsim {

/// The frozen flights: those that the planner has cleared to land, and no longer reorders. It knows the two
/// things that they leave to the open flights: when the runway is free, and how many places each has lost.
class FrozenQueue {
 public:
  /// The clearances themselves are kept in `approach`, where the runway reads them.
  FrozenQueue(const GroupRules& rules, Approach& approach) : rules_(rules), approach_(approach) {}

  void begin_day(std::size_t flights);

  void add(const Clearance& clearance);

  /// Notes that the flight added last goes ahead of `passed`, which came before it.
  void note_passed(FlightIndex passed);

  /// Takes back the flight added last, and returns the places that others had lost to it.
  Track take_back();

  /// Works out afresh when the frozen flights will land, from the latest `estimates` and what has been flown.
  /// `news` are the last of the `announced` events. It stops at the first flight that one of those hits, or
  /// that would wait out a closure of its own lane or pass one that does, and returns its place, or else
  /// the limit of the clearances.
  Place project(Seconds now, const ByFlight<Seconds>& estimates, std::span<const Restriction> announced,
                std::span<const Restriction> news);

  /// The open flights keep the gaps of `table` behind these, until the next call of this or of `project`.
  void use_table(const Separation& table) { runway_.use_table(table); }

  /// The runway once the frozen flights have landed, as far as can be told.
  [[nodiscard]] const RunwayUse& runway() const { return runway_; }

  /// All that were frozen today and not taken back, whether or not they have gone.
  [[nodiscard]] const ByPlace<Clearance>& clearances() const { return approach_.clearances; }

  /// How many frozen flights have gone ahead of `flight`, of those that `note_passed` was told of.
  [[nodiscard]] std::size_t places_lost(FlightIndex flight) const { return places_lost_[flight]; }
  void forget_places_lost(FlightIndex flight) { places_lost_[flight] = 0; }

 private:
  struct Overtaking {
    FlightIndex frozen{};
    FlightIndex passed{};
  };

  const GroupRules& rules_;
  Approach& approach_;
  RunwayUse runway_;
  ByFlight<std::size_t> places_lost_;
  std::vector<Overtaking> overtakings_;
};

}  // namespace arrivalsim
