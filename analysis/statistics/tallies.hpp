#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/statistics/flown_day.hpp"
#include "analysis/statistics/histogram.hpp"
#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// The values under which the tallies "route_totals" and "weather_totals" keep their sums. Checkpoints store
/// them, so they never change.
namespace route_total {
inline constexpr std::int64_t flights = 0, landed = 1, delay = 2, held = 3, holding = 4;
}

/// How many histograms the tallies of each kind have. With none, there is no such tally.
struct TallySizes {
  std::size_t categories = 0;
  std::size_t routes = 0;
  std::size_t runways = 0;
  bool has_weather = false;
  bool has_flow_control = false;
};

/// One policy's histograms over one operation's flights on many days. The table in tallies.cpp names each
/// tally and says what it counts. They hold whole numbers, so days and shards can be added in any order.
///
/// Days that an earlier release stored may lack a tally. Whatever they are added to then lacks it too, since
/// a count over only some of the days would pass for one over all.
class Tallies {
 public:
  /// With no tally, as for an operation that a scenario lacks.
  Tallies() = default;
  /// With no days.
  explicit Tallies(const TallySizes& sizes);

  /// From what `json()` gave in any release.
  [[nodiscard]] static Tallies from_json(const Json& json);
  [[nodiscard]] Json json() const;

  void add_day(std::span<const FlightRecord> flights, std::span<const HourTicks> ticks,
               std::span<const ApproachRecord> approaches = {});
  void add(const Tallies& other);

  [[nodiscard]] bool empty() const { return parts_.empty(); }
  [[nodiscard]] bool has(std::string_view name) const { return parts_.contains(name); }

  /// The histograms of a tally that it has: one, or one for each category, intensity, route, runway or kind
  /// of weather.
  [[nodiscard]] std::span<const Histogram> parts(std::string_view name) const { return parts_.at(name); }

  /// The sum of those.
  [[nodiscard]] Histogram whole(std::string_view name) const;

 private:
  std::map<std::string_view, std::vector<Histogram>> parts_;
};

}  // namespace arrivalsim
