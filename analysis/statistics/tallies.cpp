#include "analysis/statistics/tallies.hpp"

#include <array>
#include <nlohmann/json.hpp>

namespace arrivalsim {
namespace {

enum class Split { none, by_category, by_intensity };
using Parts = std::span<Histogram>;
using Flights = std::span<const FlightRecord>;
using Ticks = std::span<const HourTicks>;

struct Tally {
  /// Checkpoints store it under this, so it never changes.
  std::string_view name;
  Split split;
  void (*add_day)(Parts, Flights, Ticks);
};

/// Makes a tally's `add_day` from what it does with one flight.
template <auto AddFlight>
void each_flight(Parts parts, Flights flights, Ticks /*ticks*/) {
  for (const FlightRecord& flight : flights) AddFlight(parts, flight);
}

template <auto AddFlight>
void each_landing(Parts parts, Flights flights, Ticks /*ticks*/) {
  for (const FlightRecord& flight : flights) {
    if (flight.landed) AddFlight(parts, flight);
  }
}

std::int64_t target_hour(const FlightRecord& flight) { return hour_of(Seconds{flight.target}); }

void add_ticks(Parts parts, Flights /*flights*/, Ticks ticks) {
  for (const HourTicks& hour : ticks) {
    for (std::size_t intensity = 0; intensity < parts.size(); ++intensity)
      parts[intensity].add(hour.hour, hour.ticks[intensity]);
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
});
// clang-format on

std::size_t part_count(const Tally& tally, std::size_t categories) {
  if (tally.split == Split::none) return 1;
  return tally.split == Split::by_category ? categories : intensity_names.size();
}

/// As "diverted", "delays.0" or "hour_ticks.low".
std::string stored_name(const Tally& tally, std::size_t part) {
  std::string name(tally.name);
  if (tally.split == Split::none) return name;
  return name + '.' +
         (tally.split == Split::by_category ? std::to_string(part) : std::string(intensity_names[part]));
}

}  // namespace

Tallies::Tallies(std::size_t categories) {
  for (const Tally& tally : tally_table) parts_[tally.name].resize(part_count(tally, categories));
}

Tallies Tallies::from_json(const Json& json) {
  Tallies tallies;
  for (const Tally& tally : tally_table) {
    for (std::size_t part = 0; part < part_count(tally, max_categories); ++part) {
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

void Tallies::add_day(Flights flights, Ticks ticks) {
  for (const Tally& tally : tally_table) {
    if (const auto own = parts_.find(tally.name); own != parts_.end())
      tally.add_day(own->second, flights, ticks);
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
