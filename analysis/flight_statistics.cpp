#include "analysis/flight_statistics.hpp"

#include <fmt/core.h>

#include "scheduler/intensity.hpp"

namespace arrivalsim {

void FlightStatistics::add(const PolicyRecord& record) {
  for (const FlightRecord& flight : record.flights) {
    const std::int64_t hour = hour_of(Seconds{flight.target});
    hour_flights.add(hour);
    if (!flight.landed) {
      diverted.add(flight.category);
      continue;
    }
    delays[flight.category].add(flight.delay());
    shifts[flight.category].add(flight.shift);
    hour_landed.add(hour);
    hour_delay.add(hour, flight.delay());
    hour_landings.add(hour_of(Seconds{flight.landing}));
  }
  for (const HourTicks& hour : record.intensity) {
    for (std::size_t intensity = 0; intensity < hour_ticks.size(); ++intensity) {
      hour_ticks[intensity].add(hour.hour, hour.ticks[intensity]);
    }
  }
}

std::vector<std::pair<std::string, Histogram*>> FlightStatistics::named() {
  std::vector<std::pair<std::string, Histogram*>> all{{"diverted", &diverted},
                                                      {"hour_flights", &hour_flights},
                                                      {"hour_landed", &hour_landed},
                                                      {"hour_delay", &hour_delay},
                                                      {"hour_landings", &hour_landings}};
  for (std::size_t intensity = 0; intensity < hour_ticks.size(); ++intensity) {
    all.emplace_back(fmt::format("hour_ticks.{}", intensity_names[intensity]), &hour_ticks[intensity]);
  }
  for (Category category = 0; category < delays.size(); ++category) {
    all.emplace_back(fmt::format("delays.{}", category), &delays[category]);
    all.emplace_back(fmt::format("shifts.{}", category), &shifts[category]);
  }
  return all;
}

}  // namespace arrivalsim
