#pragma once

#include <string_view>

#include "scenarios/aircraft/aircraft_types.hpp"

namespace arrivalsim {

/// The type that `text` names, by a code or in words: "Airbus A320neo", "BOEING 737-800 WINGLETS", or "B77W
/// (G-STBA)". Null if it names none that is known, or several that are not of the same classes.
[[nodiscard]] const AircraftType* recognise_aircraft(std::string_view text);

/// Whether `text` is a code or a word for a train, a bus, a lorry or a boat.
[[nodiscard]] bool names_train_or_bus(std::string_view text);

/// Of the type that `text` gives by a code or by name, if it gives one.
[[nodiscard]] FuelClass fuel_class_of(std::string_view text);

}  // namespace arrivalsim
