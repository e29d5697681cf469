#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"

namespace arrivalsim {

/// How one flight fared, in few bytes, since workers send one for each flight and policy. For a departure,
/// read "took off" for "landed".
struct FlightRecord {
  std::int32_t target = 0;
  std::int32_t landing = 0;
  /// Its place in landing order less its place in first-come order, both among the flights of its operation
  /// that land on its runway.
  std::int16_t shift = 0;
  /// If it landed.
  RunwayNumber runway = 0;
  /// Its wake category.
  std::uint8_t category_number = 0;
  bool landed = false;
  bool went_around = false;
  FuelClass fuel_class = FuelClass::unknown;
  /// The `weather_kind` at its target, where there is weather.
  std::uint8_t weather = 0;

  [[nodiscard]] CategoryIndex category() const { return CategoryIndex{category_number}; }
  [[nodiscard]] std::int64_t delay() const { return landing > target ? std::int64_t{landing} - target : 0; }
};

/// Where one arrival spent its delay: in the airspace, and under flow control on the ground. One that did not
/// land has only its route, and whether it was cancelled.
struct ApproachRecord {
  std::int32_t route = 0;
  /// When it reached its fix, from where it holds.
  std::int32_t at_fix = 0;
  std::int32_t speed_control = 0;
  std::int32_t vectoring = 0;
  std::int32_t holding = 0;
  /// From a go-around to its landing.
  std::int32_t going_around = 0;
  std::int32_t ground = 0;
  bool is_cancelled = false;
};

/// One policy's day for the flights of one operation.
struct FlownOperation {
  FlownOperation() = default;
  FlownOperation(const Scenario& scenario, Operation operation, const Day& day, const DayResult& result);

  /// How many diverted or were cancelled.
  [[nodiscard]] std::int64_t lost() const { return std::ssize(flights) - std::ssize(delays); }
  /// How many of those were arrivals that flow control cancelled.
  [[nodiscard]] std::int64_t cancelled_arrivals() const;
  /// How many landed more than `delay` after their targets.
  [[nodiscard]] std::int64_t later_than(Seconds delay) const;
  /// The most flights at once that were past their targets and still waiting.
  [[nodiscard]] std::int64_t longest_queue() const;

  /// By `Flight::first_come_place`.
  std::vector<FlightRecord> flights;
  /// Of the flights that landed.
  std::vector<std::int64_t> delays;
  /// As `flights`, for arrivals in an airspace or under flow control. Otherwise it is empty.
  std::vector<ApproachRecord> approaches;

 private:
  /// When each flight landed or diverted, with its first-come place, in that order.
  std::vector<std::pair<std::int32_t, std::uint32_t>> endings_;
};

/// One policy's day, laid out for the figures that are taken from it. Its arguments must outlive it.
struct FlownDay {
  FlownDay(const Scenario& scenario, const Day& day, const DayResult& result);

  /// That of `day_score`, as `cost_in_seconds` gives it.
  [[nodiscard]] Cost cost() const;

  /// The grams that the delay of that operation burnt, or nothing if the scenario has no rates.
  [[nodiscard]] std::optional<Cost> fuel(Operation operation) const;

  [[nodiscard]] const FlownOperation& arrivals() const { return operations[Operation::arrival]; }

  const Scenario& scenario;
  const Day& day;
  const DayResult& result;
  ByOperation<FlownOperation> operations;
};

/// The grams that one flight's delay burnt, at these `rates`. Speed control and waiting at its origin burn
/// nothing extra, and an arrival that is cancelled there burns nothing. Any other flight that is lost burns
/// for as long as its loss counts, and for no less than any that is not, so that losing it never saves.
[[nodiscard]] inline std::int64_t fuel_of(const FlightRecord& flight, const ApproachRecord& approach,
                                          const FuelRates& rates, const Window& window) {
  if (approach.is_cancelled) return 0;
  return grams_burnt(rates[flight.category()][flight.fuel_class].value_or(0),
                     flight.landed ? Seconds{flight.delay() - approach.speed_control - approach.ground}
                                   : std::max(window.diversion_delay, window.max_delay));
}

}  // namespace arrivalsim
