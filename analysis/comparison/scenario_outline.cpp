#include "analysis/comparison/scenario_outline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "scenarios/scenario_file.hpp"
#include "scenarios/text/spelling.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

/// Generated days that agree this often, flight for flight, come from the same draws.
constexpr std::size_t fewest_days_looked_at = 10;

FlightChecksums checksums_of(const Scenario& scenario, const Day& day, Operation operation) {
  std::string targets;
  std::string categories;
  std::string types;
  std::map<std::string_view, std::string> routes;
  bool has_types = false;
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (flight.kind.operation != operation) continue;
    const std::string category = folded(category_name(scenario.separation, flight.kind.category)) + '\n';
    const std::string_view type = flight_type(scenario, day, index);
    targets += std::to_string(flight.target.count()) + '\n';
    categories += category;
    types += type.empty() ? category : folded(type) + '\n';
    has_types = has_types || !type.empty();
    if (const std::string_view route = scenario.route_name(flight.kind); !route.empty())
      routes[route] += std::to_string(flight.first_come_place) + '\n';
  }
  FlightChecksums checksums{checksum_of(targets), checksum_of(categories), std::nullopt, {}};
  if (has_types) checksums.types = checksum_of(types);
  for (const auto& [route, places] : routes) checksums.routes[folded(route)] = checksum_of(places);
  return checksums;
}

std::string flights_and_dates_text(const Timetable& dates) {
  std::size_t flights = 0;
  for (const TimetableDay& day : dates) flights += day.flights.size();
  if (dates.front().date.empty()) return fmt::format("{} flights", flights);
  return fmt::format("{} flights, {} to {}", flights, dates.front().date, dates.back().date);
}

}  // namespace

ScenarioOutline::ScenarioOutline(ScenarioFile file)
    : file_name(file.inputs.front().string()),
      currency_place(file.currency_place),
      definition(restate_definition(file.definition, file_name)),
      varies_between_repeats(arrivalsim::varies_between_repeats(file.scenario)) {
  const Scenario& whole = file.scenario;
  for (const Operation operation : both_operations) {
    const Traffic* const traffic = whole.traffic_of(operation);
    if (traffic == nullptr) continue;
    flies[operation] = traffic->scale * whole.scale > 0 && !std::isinf(highest_scale(*traffic));
    if (const std::optional<TimetableSource>& source = file.timetables[operation])
      timetables[operation] = {checksum_of(source->bytes),
                               flights_and_dates_text(std::get<Timetable>(traffic->source))};
  }
  if (file.weather && whole.weather) {
    weather = {checksum_of(file.weather->bytes),
               fmt::format("{} reports, {} to {}", whole.weather->reports.size(),
                           whole.weather->dates.front().date, whole.weather->dates.back().date)};
  }
  const Timetable* const dates = any_timetable(whole);
  days.resize(std::min(whole.days, std::max(fewest_days_looked_at, dates != nullptr ? dates->size() : 0)));
  for (std::size_t index = 0; index < days.size(); ++index) {
    const Day day = generate_day(whole, index + 1);
    for (const Operation operation : both_operations)
      days[index][operation] = checksums_of(whole, day, operation);
  }
  scenario = without_listed_flights(std::move(file.scenario));
}

bool ScenarioOutline::describes(const ScenarioFile& file) const {
  return restate_definition(file.definition, file_name) == definition &&
         (!file.weather || !weather || checksum_of(file.weather->bytes) == weather->bytes) &&
         std::ranges::all_of(both_operations, [&](Operation operation) {
           const std::optional<TimetableSource>& source = file.timetables[operation];
           const std::optional<FileOutline>& known = timetables[operation];
           return !source || !known || checksum_of(source->bytes) == known->bytes;
         });
}

}  // namespace arrivalsim
