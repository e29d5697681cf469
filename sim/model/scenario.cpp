#include "sim/model/scenario.hpp"

#include <algorithm>
#include <limits>

namespace arrivalsim {

Instance instance_without_flights(const Scenario& scenario, std::optional<std::size_t> max_shift) {
  Instance instance;
  instance.separation = scenario.separation;
  instance.objective = scenario.planning.objective;
  instance.max_shift = max_shift;
  return instance;
}

bool varies_between_repeats(const Scenario& scenario) {
  const Uncertainty& noise = scenario.uncertainty;
  const auto by_chance = [](double probability) { return probability > 0 && probability < 1; };
  return scenario.traffic.scale != 1 || scenario.traffic.lateness_sd.count() > 0 ||
         noise.eta_sd.count() > 0 || noise.spacing_sd.count() > 0 ||
         (by_chance(noise.pop_ups) && scenario.planning.horizon > pop_up_notice) ||
         by_chance(noise.go_arounds) ||
         std::ranges::any_of(scenario.events, by_chance, &RunwayEvent::probability);
}

CategoryMix category_mix(const Scenario& scenario) {
  if (const auto* generated = std::get_if<GeneratedTraffic>(&scenario.traffic.source)) return generated->mix;
  CategoryMix mix(scenario.separation.size());
  double flights = 0;
  for (const TimetableDay& day : std::get<Timetable>(scenario.traffic.source)) {
    for (const TimetableFlight& flight : day.flights) ++mix[flight.category];
    flights += static_cast<double>(day.flights.size());
  }
  for (double& share : mix) share /= flights;
  return mix;
}

double highest_scale(const Traffic& traffic) {
  double flights = 0;
  double rate = 0;
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
    for (const Period& period : generated->periods) {
      rate = std::max(rate, period.rate);
      flights += period.rate * static_cast<double>((period.to - period.from).count()) / 3600;
    }
  } else {
    for (const TimetableDay& day : std::get<Timetable>(traffic.source)) {
      flights = std::max(flights, static_cast<double>(day.flights.size()));
    }
  }
  if (flights == 0) return std::numeric_limits<double>::infinity();
  const double by_flights = max_flights_per_day / flights;
  return rate > 0 ? std::min(by_flights, max_arrivals_per_hour / rate) : by_flights;
}

}  // namespace arrivalsim
