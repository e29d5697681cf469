#include "scenarios/aircraft/aircraft_names.hpp"

#include <gtest/gtest.h>

#include <set>

namespace arrivalsim {
namespace {

TEST(AircraftNames, GiveTheirDesignators) {
  for (const auto& [name, designator] :
       std::vector<std::pair<const char*, std::string_view>>{{"Airbus A320neo", "A20N"},
                                                             {"AIRBUS INDUSTRIE A330-243", "A332"},
                                                             {"Airbus A350-1041", "A35K"},
                                                             {"Airbus A220-300", "BCS3"},
                                                             {"A380-800", "A388"},
                                                             {"BOEING 737-800 WINGLETS", "B738"},
                                                             {"Boeing 737 MAX 8", "B38M"},
                                                             {"Boeing 777-300ER", "B77W"},
                                                             {"B787-9", "B789"},
                                                             {"Boeing 757-200", "B752"},
                                                             {"A333 (G-VKSS)", "A333"},
                                                             {"B738/EI-DCJ", "B738"},
                                                             {"Embraer 195-E2", "E295"},
                                                             {"Bombardier CRJ-900", "CRJ9"},
                                                             {"De Havilland Dash 8-400", "DH8D"},
                                                             {"Saab 340", "SF34"},
                                                             {"McDonnell Douglas MD-11", "MD11"},
                                                             {"Cessna 172 Skyhawk", "C172"},
                                                             {"波音747-400", "B744"},
                                                             {"a225", "A225"}}) {
    const AircraftType* const type = recognise_aircraft(name);
    EXPECT_EQ(type != nullptr ? type->designator : "none", designator) << name;
  }
}

TEST(AircraftNames, AreNotGuessedFromTooLittle) {
  for (const char* name : {"", "Boeing", "Airbus", "Jet", "Flight 320", "A320/B744", "G-ABCD"})
    EXPECT_EQ(recognise_aircraft(name), nullptr) << name;
}

TEST(AircraftNames, TellTrainsAndBusesFromAirbuses) {
  for (const char* name : {"TRN", "bus", "High Speed Train", "RFS"})
    EXPECT_TRUE(names_train_or_bus(name)) << name;
  for (const char* name : {"Airbus", "Air Bus A320", "Business jet", ""})
    EXPECT_FALSE(names_train_or_bus(name)) << name;
}

TEST(AircraftNames, NoCodeStandsForTwoTypes) {
  std::set<std::string_view> codes;
  for (const AircraftType& type : aircraft_types()) {
    std::set own(type.iata_codes.begin(), type.iata_codes.end());
    own.insert(type.designator);
    for (const std::string_view code : own) EXPECT_TRUE(codes.insert(code).second) << code;
  }
}

}  // namespace
}  // namespace arrivalsim
