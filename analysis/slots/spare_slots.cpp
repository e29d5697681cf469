#include "analysis/slots/spare_slots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

/// Trials in one pass over the days. More would save nothing, and delay the progress.
constexpr std::size_t trials_at_once = 8;

/// That many flights like those of `timetable`. The first few of any number have its shares of the wake
/// categories, as nearly as whole flights can (Sainte-Laguë's method).
std::vector<TimetableFlight> typical_flights(const Timetable& timetable, std::size_t count) {
  struct Category {
    std::vector<const TimetableFlight*> flights;
    double taken = 0;
  };
  std::map<CategoryIndex, Category> categories;
  for (const TimetableDay& day : timetable) {
    for (const TimetableFlight& flight : day.flights) categories[flight.category].flights.push_back(&flight);
  }
  std::vector<TimetableFlight> typical;
  while (typical.size() < count) {
    auto& [flights, taken] =
        std::ranges::max_element(categories, {}, [](const auto& entry) {
          return static_cast<double>(entry.second.flights.size()) / (2 * entry.second.taken + 1);
        })->second;
    // Steps of the golden ratio spread the picks over the category's routes and types.
    const double place = std::fmod(++taken * std::numbers::phi, 1) * static_cast<double>(flights.size());
    TimetableFlight& flight = typical.emplace_back(*flights[static_cast<std::size_t>(place)]);
    flight.window = {};
    flight.runway.reset();
    flight.luck = luck_of_id(fmt::format("spare slot {}", typical.size()));
  }
  return typical;
}

/// The search for one period and operation.
struct SpareSearch {
  struct Count {
    std::size_t flights = 0;
    /// As `Criterion::room_used` gives it. Nothing where the flights were ruled out unflown.
    std::optional<double> room_used = 0;
  };

  PeriodSide side;
  /// The most that is known to pass, and the fewest that is known to fail.
  Count passing, failing;

  [[nodiscard]] bool is_settled() const { return passing.flights + 1 == failing.flights; }

  /// Where the room would run out, on a straight line through what is known. Delay rises ever faster, and an
  /// overload is slow to fly, so a guess from below is held back, and one between two counts keeps off the
  /// ends.
  [[nodiscard]] std::size_t next_count() const {
    const auto low = static_cast<double>(passing.flights);
    const auto gap = static_cast<double>(failing.flights) - low;
    const double used = std::max(passing.room_used.value_or(0), 1e-9);
    const double step =
        failing.room_used ? gap * std::clamp((1 - used) / std::max(*failing.room_used - used, 1e-9), 0.3, 0.7)
        : low == 0        ? 2
                          : std::min({low + 2, low / 2 + 8, low / used - low});
    return passing.flights + static_cast<std::size_t>(std::clamp(std::round(step), 1.0, gap - 1));
  }
};

Addition spread_over(const PeriodGrid& grid, PeriodSide side, std::span<const TimetableFlight> flights) {
  Addition addition;
  for (const TimetableFlight& flight : flights) {
    const Seconds offset = grid.length() * (2 * std::ssize(addition) + 1) / (2 * std::ssize(flights));
    addition.push_back({side.operation, std::nullopt, flight});
    addition.back().flight.target = grid.start_of(side.period) + offset;
  }
  return addition;
}

}  // namespace

SpareSlots find_spare_slots(FlownSchedule& schedule, const Criterion& criterion, std::size_t first,
                            std::size_t end, const std::function<void(std::size_t, std::size_t)>& progress) {
  const PeriodGrid& grid = schedule.grid();
  const auto most =
      static_cast<std::size_t>(max_flights_per_hour * static_cast<double>(grid.length().count()) / 3600);
  ByOperation<std::vector<TimetableFlight>> typical;
  std::vector<SpareSearch> searches;
  for (const Operation operation : both_operations) {
    const Timetable* const timetable = timetable_of(schedule.scenario(), operation);
    if (timetable == nullptr) continue;
    typical[operation] = typical_flights(*timetable, most);
    for (std::size_t period = first; period < end; ++period)
      searches.push_back({{period, operation}, {}, {most + 1, std::nullopt}});
  }

  for (;;) {
    std::vector<SpareSearch*> tried;
    std::vector<Addition> additions;
    for (SpareSearch& search : searches) {
      while (!search.is_settled() && tried.size() < trials_at_once) {
        Addition addition = spread_over(grid, search.side,
                                        std::span(typical[search.side.operation]).first(search.next_count()));
        if (criterion.rules_out(schedule.scenario(), grid, addition)) {
          search.failing = {addition.size(), std::nullopt};
          continue;
        }
        tried.push_back(&search);
        additions.push_back(std::move(addition));
        break;
      }
    }
    progress(static_cast<std::size_t>(std::ranges::count_if(searches, &SpareSearch::is_settled)),
             searches.size());
    if (tried.empty()) break;
    const std::vector<Trial> trials = schedule.try_each(additions);
    for (std::size_t index = 0; index < trials.size(); ++index) {
      const PeriodSums& sums = trials[index].sums;
      (criterion.worst_breach(sums) ? tried[index]->failing : tried[index]->passing) = {
          additions[index].size(), criterion.room_used(sums)};
    }
  }

  SpareSlots spare(grid.size());
  for (const SpareSearch& search : searches)
    spare[search.side.period][search.side.operation] = search.passing.flights;
  return spare;
}

}  // namespace arrivalsim
