#pragma once

#include <string>
#include <utility>
#include <vector>

#include "scenarios/yaml/key_table.hpp"
#include "sim/model/airfield.hpp"

namespace arrivalsim {

inline constexpr ListLimit mode_limit{"runway_modes", 200};

/// These three are as the file states them, with names where the airfield has numbers.
struct StatedRunway {
  AirportRunway runway;
  Names routes;
};

struct StatedLink {
  Names runways;
  RunwayLink link;
};

struct StatedMode {
  std::optional<Seconds> from, to;
  std::optional<WeatherCondition> when;
  std::vector<std::pair<std::string, RunwayRole>> use;
};

/// The keys `runways`, `between_runways` and `runway_modes`.
struct AirfieldSection {
  std::vector<StatedRunway> runways;
  std::vector<StatedLink> links;
  std::vector<StatedMode> modes;
};

/// In that order. An instance has the first two.
[[nodiscard]] std::vector<Key<AirfieldSection>> airfield_keys();

/// Some names, as a list or as one by itself.
[[nodiscard]] Form<Names> names_form(const char* noun);

/// `section` was read from `root`, where each operation has these `routes`.
[[nodiscard]] Airfield complete_airfield(const Field& root, const AirfieldSection& section,
                                         const ByOperation<Names>& routes);

/// The runways that `field`, which `names_form` has read, names.
[[nodiscard]] RunwaySet find_runways(const Field& field, const Airfield& airfield);

/// The key of `between_runways` for that pair.
[[nodiscard]] std::string link_gap_name(Operation leader, Operation follower);

}  // namespace arrivalsim
