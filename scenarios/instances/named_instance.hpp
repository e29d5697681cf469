#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/model/airfield.hpp"

namespace arrivalsim {

inline constexpr std::size_t max_aircraft = 5'000;

/// An instance with the names and the scale that its file gave it.
struct NamedInstance {
  Instance instance;
  ByAircraft<std::string> ids;
  /// The least power of ten that makes every weight whole. The instance's weights, and so its costs,
  /// are the file's times this.
  std::int64_t cost_scale = 1;
  /// For each of the instance's categories, the name of its wake category, and for a departure that of its
  /// route.
  ByCategory<std::string> wake_names, route_names;
  /// By `Aircraft::route`.
  std::vector<std::string> arrival_routes;
  /// Where it names runways, `instance` is as it would be on one of them, and each aircraft has those that
  /// take it.
  Airfield airfield;
  ByAircraft<RunwaySet> usable_runways;

  /// In place of any that it has: that many runways, named from "1", which are equal and independent.
  void use_equal_runways(std::size_t count);
};

/// A weight of 1, in the millionths in which weights are read.
inline constexpr std::int64_t unit_weight = 1'000'000;

/// What `parse_weight` takes, for messages.
inline constexpr std::string_view weight_description = "a weight from 0 to 1,000,000 with at most 6 decimals";

/// A weight in millionths, exactly.
[[nodiscard]] std::optional<std::int64_t> parse_weight(std::string_view text);

/// An aircraft as an instance file of either format lists it, with its weights in millionths.
struct ListedAircraft {
  std::string id;
  Aircraft aircraft;
};

/// Puts the aircraft in first-come order, and their weights on the least scale that keeps them whole.
[[nodiscard]] NamedInstance make_instance(Separation separation, std::vector<ListedAircraft> listed,
                                          Category first_departure = max_categories);

}  // namespace arrivalsim
