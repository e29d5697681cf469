#include "analysis/statistics/replayed_hour.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace arrivalsim {
namespace {

/// In seconds: how long before its fix the picture shows an arrival, and how long after its take-off a
/// departure.
constexpr std::int64_t shown_inbound = 360;
constexpr std::int64_t shown_climbing = 120;
/// This keeps the page small, whatever the traffic.
constexpr std::size_t most_replayed_paths = 6000;

/// Until the flights that were due in the hour are down, but for one more hour at most.
std::int64_t end_of_replay(const DayRecord& record, std::int64_t from) {
  std::int64_t end = from + 3600;
  for (const PolicyRecord& policy : record.policies) {
    for (const FlightRecord& flight : policy.flights[Operation::arrival]) {
      if (flight.landed && flight.target < from + 3600) end = std::max<std::int64_t>(end, flight.landing);
    }
  }
  return std::min(end, from + 7200);
}

}  // namespace

std::string replay_text(const Scenario& scenario, const Airspace& airspace, const Day& day,
                        const DayRecord& record, std::int64_t hour) {
  const std::int64_t from = 3600 * hour;
  const std::int64_t to = end_of_replay(record, from);
  ByOperation<Json> lists{{Json::array(), Json::array()}};
  std::size_t paths = 0;
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    const Operation operation = flight.kind.operation;
    const bool arrives = operation == Operation::arrival;
    const std::int64_t target = flight.target.count();
    Json flown = Json::array();
    Json runways = Json::array();
    bool is_shown = from <= target && target <= to;
    for (const PolicyRecord& policy : record.policies) {
      const FlightRecord& outcome = policy.flights[operation][flight.first_come_place];
      Json& own = flown.emplace_back();
      runways.push_back(outcome.landed ? Json(scenario.airfield.runways[outcome.runway].name) : Json());
      if (!outcome.landed) continue;
      if (arrives) {
        const ApproachRecord& approach = policy.approaches[flight.first_come_place];
        own = {{"at_fix", approach.at_fix},
               {"holding", approach.holding},
               {"going_around", approach.going_around},
               {"landing", outcome.landing}};
        is_shown = is_shown || (approach.at_fix - shown_inbound <= to && from <= outcome.landing);
      } else {
        own = outcome.landing;
        is_shown = is_shown || (target <= to && from <= outcome.landing + shown_climbing);
      }
    }
    if (!is_shown) continue;
    if ((paths += flown.size()) > most_replayed_paths) return {};
    Json& entry = lists[operation].emplace_back(
        Json{{"id", flight_id(scenario, day, index)},
             {"category", category_name(scenario.separation, flight.kind.category)},
             {"target", target}});
    if (arrives) entry["route"] = airspace.routes[flight.kind.route].name;
    entry[arrives ? "paths" : "takeoffs"] = std::move(flown);
    if (scenario.airfield.is_named()) entry["runways"] = std::move(runways);
  }
  const Json replay{{"from", from},
                    {"to", to},
                    {"shown_inbound", shown_inbound},
                    {"shown_climbing", shown_climbing},
                    {"arrivals", lists[Operation::arrival]},
                    {"departures", lists[Operation::departure]}};
  return replay.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace arrivalsim
