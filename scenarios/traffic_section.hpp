#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "scenarios/field.hpp"
#include "scenarios/keywords.hpp"
#include "scenarios/separation_section.hpp"
#include "scenarios/timetable.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit period_limit{"periods", 10'000};

/// How a period states its demand: as a rate, which `Period` holds, as a load, or as a named load.
using StatedDemand = std::variant<std::monostate, double, NamedLoad>;

/// `traffic` as it is stated, beyond what the simulation needs.
struct StatedTraffic {
  /// One per period of generated traffic.
  std::vector<StatedDemand> demands;
  /// Set where the traffic comes from a file.
  std::optional<TimetableOptions> timetable;
};

struct TrafficSection {
  /// A timetable's days are left for the caller to read.
  Traffic traffic;
  StatedTraffic stated;
};

[[nodiscard]] TrafficSection read_traffic(const Field& field, const SeparationSection& separation);

/// Refuses `traffic`, read from `field`, if it passes the limits on arrivals an hour or flights a day.
void check_demand(const Field& field, const Traffic& traffic);

}  // namespace arrivalsim
