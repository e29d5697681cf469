#include "sim/traffic/draws.hpp"

#include <algorithm>
#include <cmath>

#include "scheduler/problem/random_stream.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// These numbers key the random streams. Changing one changes every result.
enum class Purpose : std::uint64_t {
  gaps,
  categories,
  scale,
  lateness,
  eta,
  spacing,
  pop_up,
  go_around,
  event
};

constexpr Seconds eta_reference = 30min;
constexpr Seconds copy_spread = 30min;
constexpr std::int64_t most_estimates_per_flight = 256;

Seconds nearest_second(double seconds) { return Seconds{std::llround(seconds)}; }

double in_seconds(Seconds time) { return static_cast<double>(time.count()); }

class DayGenerator {
 public:
  DayGenerator(const Scenario& scenario, Day& day) : scenario_(scenario), day_(day) {}

  // Each period starts afresh and scales the same unit gaps, so a change of rate moves no other period.
  // Scheduled slots run on from period to period instead, or each would round its count up.
  void add_flights(const GeneratedTraffic& traffic) {
    double first_slot = 0;
    for (std::uint32_t index = 0; index < traffic.periods.size(); ++index) {
      const Period& period = traffic.periods[index];
      const double rate = period.rate * scenario_.traffic.scale;
      if (rate <= 0) continue;
      RandomStream gaps = stream(Purpose::gaps, index);
      RandomStream categories = stream(Purpose::categories, index);
      const bool poisson = traffic.process == Process::poisson;
      double slots = 0;
      for (std::uint32_t serial = 0;; ++serial) {
        slots = poisson ? slots + gaps.exponential() : first_slot + serial;
        // The millionth keeps a slot that is due on a whole second from rounding into the one before.
        const double offset = std::floor(slots * 3600 / rate + 1e-6);
        if (offset >= in_seconds(period.to - period.from)) break;
        add(draw_category(traffic.mix, categories), period.from + nearest_second(offset), index, serial);
      }
      first_slot = std::max(0.0, slots - rate * in_seconds(period.to - period.from) / 3600);
    }
  }

  void add_flights(const Timetable& timetable) {
    const std::vector<TimetableFlight>& rows = date_of(timetable, day_.number).flights;
    for (std::uint32_t row = 0; row < rows.size(); ++row) {
      RandomStream random = stream(Purpose::scale, row);
      const double chance = random.uniform();
      for (std::uint32_t copy = 0; copy + chance < scenario_.traffic.scale; ++copy) {
        const Seconds moved{copy == 0 ? 0 : random.between(-copy_spread.count(), copy_spread.count() + 1)};
        add(rows[row].category, rows[row].target + moved, row, copy);
      }
    }
  }

  void add_events() {
    for (std::uint32_t index = 0; index < scenario_.events.size(); ++index) {
      const RunwayEvent& event = scenario_.events[index];
      if (stream(Purpose::event, index).uniform() < event.probability) day_.events.push_back(event);
    }
  }

 private:
  [[nodiscard]] RandomStream stream(Purpose purpose, std::uint32_t origin, std::uint32_t serial = 0) const {
    return {scenario_.seed, day_.number, static_cast<std::uint64_t>(purpose), origin, serial};
  }

  static CategoryIndex draw_category(const CategoryMix& mix, RandomStream& random) {
    double left = random.uniform();
    CategoryIndex drawn{};
    for (CategoryIndex category{}; category < mix.limit() && left >= 0; ++category) {
      if (mix[category] > 0) drawn = category;
      left -= mix[category];
    }
    return drawn;
  }

  void add(CategoryIndex category, Seconds slot, std::uint32_t origin, std::uint32_t serial) {
    const auto error = [&](Purpose purpose, Seconds deviation) {
      return deviation > 0s ? nearest_second(in_seconds(deviation) * stream(purpose, origin, serial).normal())
                            : 0s;
    };
    const auto happens = [&](Purpose purpose, double share) {
      return share > 0 && stream(purpose, origin, serial).uniform() < share;
    };
    const Uncertainty& noise = scenario_.uncertainty;
    const Seconds horizon = scenario_.planning.horizon;
    Flight& flight = day_.flights.emplace_back();
    flight.category = category;
    flight.target = slot + error(Purpose::lateness, scenario_.traffic.lateness_sd);
    flight.known_from =
        flight.target -
        (happens(Purpose::pop_up, noise.pop_ups) ? std::min(horizon, pop_up_notice) : horizon);
    flight.spacing_error = error(Purpose::spacing, noise.spacing_sd);
    flight.goes_around = happens(Purpose::go_around, noise.go_arounds);
    flight.origin = origin;
    flight.serial = serial;
    if (noise.eta_sd > 0s) walk_estimates(flight);
  }

  // A Brownian path outward from the truth, so its variance grows with the time to go.
  void walk_estimates(Flight& flight) {
    RandomStream random = stream(Purpose::eta, flight.origin, flight.serial);
    flight.first_error = day_.eta_errors.size();
    double error = 0;
    for (Seconds time = flight.target; time > flight.known_from;) {
      const Seconds before = round_down(time - 1s, day_.estimate_interval);
      error += in_seconds(scenario_.uncertainty.eta_sd) *
               std::sqrt(in_seconds(time - before) / in_seconds(eta_reference)) * random.normal();
      day_.eta_errors.push_back(nearest_second(error));
      time = before;
    }
  }

  const Scenario& scenario_;
  Day& day_;
};

}  // namespace

Day generate_day(const Scenario& scenario, std::size_t number) {
  Day day;
  day.number = number;
  const Planning& planning = scenario.planning;
  day.estimate_interval = planning.tick * (1 + planning.horizon / planning.tick / most_estimates_per_flight);
  DayGenerator generator(scenario, day);
  std::visit([&](const auto& source) { generator.add_flights(source); }, scenario.traffic.source);
  if (!std::ranges::is_sorted(day.flights, {}, &Flight::target))
    std::ranges::stable_sort(day.flights, {}, &Flight::target);
  generator.add_events();
  return day;
}

}  // namespace arrivalsim
