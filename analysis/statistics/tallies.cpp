#include "analysis/statistics/tallies.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <nlohmann/json.hpp>
#include <tuple>

#include "analysis/statistics/weather_summary.hpp"

namespace arrivalsim {
namespace {

enum class Split { none, by_category, by_intensity, by_route, by_runway, by_weather, with_flow_control };
using Parts = std::span<Histogram>;

struct TalliedDay {
  std::span<const FlightRecord> flights;
  std::span<const HourTicks> ticks;
  std::span<const ApproachRecord> approaches;
};

struct Tally {
  /// Checkpoints store it under this, so it never changes.
  std::string_view name;
  Split split;
  void (*add_day)(Parts, const TalliedDay&);
};

/// Makes a tally's `add_day` from what it does with one flight.
template <auto AddFlight>
void each_flight(Parts parts, const TalliedDay& day) {
  for (const FlightRecord& flight : day.flights) AddFlight(parts, flight);
}

template <auto AddFlight>
void each_landing(Parts parts, const TalliedDay& day) {
  for (const FlightRecord& flight : day.flights) {
    if (flight.landed) AddFlight(parts, flight);
  }
}

std::int64_t target_hour(const FlightRecord& flight) { return hour_of(Seconds{flight.target}); }

void add_ticks(Parts parts, const TalliedDay& day) {
  for (const HourTicks& hour : day.ticks) {
    for (std::size_t intensity = 0; intensity < parts.size(); ++intensity)
      parts[intensity].add(hour.hour, hour.ticks[intensity]);
  }
}

void add_route_totals(Parts parts, const TalliedDay& day) {
  for (std::size_t place = 0; place < day.approaches.size(); ++place) {
    const ApproachRecord& approach = day.approaches[place];
    Histogram& totals = parts[static_cast<std::size_t>(approach.route)];
    totals.add(route_total::flights);
    if (!day.flights[place].landed) continue;
    totals.add(route_total::landed);
    totals.add(route_total::delay, day.flights[place].delay());
    totals.add(route_total::held, approach.holding > 0 ? 1 : 0);
    totals.add(route_total::holding, approach.holding);
  }
}

void add_weather_totals(Parts parts, const FlightRecord& flight) {
  Histogram& totals = parts[flight.weather];
  totals.add(route_total::flights);
  if (!flight.landed) return;
  totals.add(route_total::landed);
  totals.add(route_total::delay, flight.delay());
}

/// Makes a tally's `add_day` from the value under which it counts an arrival that was cancelled.
template <auto Value>
void each_cancelled_arrival(Parts parts, const TalliedDay& day) {
  for (std::size_t place = 0; place < day.approaches.size(); ++place) {
    if (day.approaches[place].is_cancelled) parts[0].add(std::invoke(Value, day.flights[place]));
  }
}

/// The most flights in each stack at once. One that leaves makes room for one that comes in the same second.
void add_longest_stacks(Parts parts, const TalliedDay& day) {
  std::vector<std::tuple<std::int32_t, std::int64_t, int>> changes;
  for (const ApproachRecord& approach : day.approaches) {
    if (approach.holding == 0) continue;
    changes.emplace_back(approach.route, approach.at_fix, 1);
    changes.emplace_back(approach.route, std::int64_t{approach.at_fix} + approach.holding, -1);
  }
  std::ranges::sort(changes);
  std::array<std::int64_t, max_arrival_routes> longest{};
  std::int64_t holding = 0;
  for (const auto& [route, time, change] : changes)
    longest[static_cast<std::size_t>(route)] =
        std::max(longest[static_cast<std::size_t>(route)], holding += change);
  for (std::size_t route = 0; route < parts.size(); ++route) parts[route].add(longest[route]);
}

/// The seconds spent in each stack, by clock hour.
void add_stack_hours(Parts parts, const TalliedDay& day) {
  using namespace std::chrono_literals;
  for (const ApproachRecord& approach : day.approaches) {
    const Seconds end = Seconds{approach.at_fix} + Seconds{approach.holding};
    for (Seconds from{approach.at_fix}; from < end;) {
      const Seconds to = std::min<Seconds>(end, round_down(from, 1h) + 1h);
      parts[static_cast<std::size_t>(approach.route)].add(hour_of(from), (to - from).count());
      from = to;
    }
  }
}

// clang-format off
constexpr auto tally_table = std::to_array<Tally>({
    {"diverted", Split::none, each_flight<[](Parts parts, const FlightRecord& flight) {
       if (!flight.landed) parts[0].add(flight.category_number);
     }>},
    {"hour_flights", Split::none, each_flight<[](Parts parts, const FlightRecord& flight) {
       parts[0].add(target_hour(flight));
     }>},
    {"hour_landed", Split::none, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[0].add(target_hour(flight));
     }>},
    {"hour_delay", Split::none, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[0].add(target_hour(flight), flight.delay());
     }>},
    {"hour_landings", Split::none, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[0].add(hour_of(Seconds{flight.landing}));
     }>},
    {"hour_ticks", Split::by_intensity, add_ticks},
    {"delays", Split::by_category, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[flight.category_number].add(flight.delay());
     }>},
    {"shifts", Split::by_category, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[flight.category_number].add(flight.shift);
     }>},
    {"route_totals", Split::by_route, add_route_totals},
    {"longest_stack", Split::by_route, add_longest_stacks},
    {"stack_hours", Split::by_route, add_stack_hours},
    {"runway_hour_movements", Split::by_runway, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[flight.runway].add(hour_of(Seconds{flight.landing}));
     }>},
    {"runway_hour_landed", Split::by_runway, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[flight.runway].add(target_hour(flight));
     }>},
    {"runway_hour_delay", Split::by_runway, each_landing<[](Parts parts, const FlightRecord& flight) {
       parts[flight.runway].add(target_hour(flight), flight.delay());
     }>},
    {"weather_totals", Split::by_weather, each_flight<add_weather_totals>},
    {"cancelled_arrivals", Split::with_flow_control, each_cancelled_arrival<&FlightRecord::category_number>},
    {"hour_cancelled_arrivals", Split::with_flow_control, each_cancelled_arrival<target_hour>},
});
// clang-format on

std::size_t part_count(const Tally& tally, const TallySizes& sizes) {
  switch (tally.split) {
    case Split::by_category:
      return sizes.categories;
    case Split::by_intensity:
      return intensity_names.size();
    case Split::by_route:
      return sizes.routes;
    case Split::by_runway:
      return sizes.runways;
    case Split::by_weather:
      return sizes.has_weather ? weather_kind_names.size() : 0;
    case Split::with_flow_control:
      return sizes.has_flow_control ? 1 : 0;
    case Split::none:
      break;
  }
  return 1;
}

/// As "diverted", "delays.0" or "hour_ticks.low".
std::string stored_name(const Tally& tally, std::size_t part) {
  std::string name(tally.name);
  if (tally.split == Split::none || tally.split == Split::with_flow_control) return name;
  return name + '.' +
         (tally.split == Split::by_intensity ? std::string(intensity_names[part]) : std::to_string(part));
}

}  // namespace

Tallies::Tallies(const TallySizes& sizes) {
  for (const Tally& tally : tally_table) {
    if (const std::size_t count = part_count(tally, sizes); count > 0) parts_[tally.name].resize(count);
  }
}

Tallies Tallies::from_json(const Json& json) {
  Tallies tallies;
  for (const Tally& tally : tally_table) {
    for (std::size_t part = 0;
         part < part_count(tally, {max_categories, max_arrival_routes, max_runways, true, true}); ++part) {
      const auto pairs = json.find(stored_name(tally, part));
      if (pairs == json.end()) break;
      Histogram& histogram = tallies.parts_[tally.name].emplace_back();
      for (std::size_t at = 0; at + 1 < pairs->size(); at += 2) histogram.add((*pairs)[at], (*pairs)[at + 1]);
    }
  }
  return tallies;
}

Json Tallies::json() const {
  Json json = Json::object();
  for (const Tally& tally : tally_table) {
    for (std::size_t part = 0; has(tally.name) && part < parts(tally.name).size(); ++part) {
      Json& pairs = json[stored_name(tally, part)] = Json::array();
      for (const auto& [value, count] : parts(tally.name)[part].entries())
        pairs.insert(pairs.end(), {value, count});
    }
  }
  return json;
}

void Tallies::add_day(std::span<const FlightRecord> flights, std::span<const HourTicks> ticks,
                      std::span<const ApproachRecord> approaches) {
  for (const Tally& tally : tally_table) {
    if (const auto own = parts_.find(tally.name); own != parts_.end())
      tally.add_day(own->second, {flights, ticks, approaches});
  }
}

void Tallies::add(const Tallies& other) {
  std::erase_if(parts_, [&](const auto& own) {
    return !other.has(own.first) || other.parts(own.first).size() != own.second.size();
  });
  for (auto& [name, own] : parts_) {
    for (std::size_t part = 0; part < own.size(); ++part) own[part].add(other.parts(name)[part]);
  }
}

Histogram Tallies::whole(std::string_view name) const {
  Histogram sum;
  for (const Histogram& part : parts(name)) sum.add(part);
  return sum;
}

}  // namespace arrivalsim
