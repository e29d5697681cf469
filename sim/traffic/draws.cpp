#include "sim/traffic/draws.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_map>

#include "scheduler/problem/random_stream.hpp"
#include "sim/traffic/day_weather.hpp"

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
  event,
  route,
  time_in_slot,
  sighting_tie
};

/// Added to the purpose of a departure's streams.
constexpr std::uint64_t departure_streams = std::uint64_t{1} << 32U;

constexpr Seconds copy_spread = 30min;
constexpr std::int64_t most_estimates_per_flight = 256;

Seconds nearest_second(double seconds) { return Seconds{std::llround(seconds)}; }

double in_seconds(Seconds time) { return static_cast<double>(time.count()); }

/// Draws an index of `items`, whose shares sum to 1.
template <class Item, class Share = std::identity>
std::size_t draw_by_share(const std::vector<Item>& items, RandomStream& random, Share share_of = {}) {
  double left = random.uniform();
  std::size_t drawn = 0;
  for (std::size_t index = 0; index < items.size() && left >= 0; ++index) {
    const double share = std::invoke(share_of, items[index]);
    if (share > 0) drawn = index;
    left -= share;
  }
  return drawn;
}

/// Adds the flights of one operation to a day.
class FlightGenerator {
 public:
  FlightGenerator(const Scenario& scenario, Operation operation, const Traffic& traffic, Day& day)
      : scenario_(scenario),
        operation_(operation),
        scale_(traffic.scale * scenario.scale),
        traffic_(traffic),
        day_(day) {}

  // Each period starts afresh and scales the same unit gaps, so a change of rate moves no other period.
  // Scheduled slots run on from period to period instead, or each would round its count up.
  void add_flights(const GeneratedTraffic& traffic) {
    double first_slot = 0;
    for (std::uint32_t index = 0; index < traffic.periods.size(); ++index) {
      const Period& period = traffic.periods[index];
      const double rate = period.rate * scale_;
      if (rate <= 0) continue;
      const std::uint64_t luck = is_by_id() ? static_cast<std::uint64_t>(period.from.count()) : index;
      RandomStream gaps = stream(Purpose::gaps, luck);
      RandomStream categories = stream(Purpose::categories, luck);
      const Mix& mix = traffic.mix_of(period);
      const bool poisson = traffic.process == Process::poisson;
      double slots = 0;
      for (std::uint32_t serial = 0;; ++serial) {
        slots = poisson ? slots + gaps.exponential() : first_slot + serial;
        // Add 1e-6 s. Otherwise rounding error could move a slot that is due on a whole second to the one
        // before.
        const double offset = std::floor(slots * 3600 / rate + 1e-6);
        if (offset >= in_seconds(period.to - period.from)) break;
        add_from_mix(mix, categories,
                     {period.from + nearest_second(offset) + traffic_.shift(), luck, index, serial});
      }
      first_slot = std::max(0.0, slots - rate * in_seconds(period.to - period.from) / 3600);
    }
  }

  void add_flights(const Timetable& timetable) {
    const std::vector<TimetableFlight>& rows = date_of(timetable, day_.number).flights;
    for (std::uint32_t row = 0; row < rows.size(); ++row) {
      const std::uint64_t luck = is_by_id() ? rows[row].luck : row;
      RandomStream random = stream(Purpose::scale, luck);
      const double chance = random.uniform();
      for (std::uint32_t copy = 0; copy + chance < scale_; ++copy) {
        const Seconds moved{copy == 0 ? 0 : random.between(-copy_spread.count(), copy_spread.count() + 1)};
        Listing listing{rows[row].target + moved + traffic_.shift(), luck, row, copy, rows[row].route};
        listing.runway = rows[row].runway;
        listing.own_window = add_own_window(rows[row].window, rows[row].target + moved);
        if (traffic_.slot > 0s)
          listing.time +=
              Seconds{stream(Purpose::time_in_slot, luck, copy).between(0, traffic_.slot.count())};
        if (traffic_.drawn_mix) {
          RandomStream categories = stream(Purpose::categories, luck, copy);
          add_from_mix(*traffic_.drawn_mix, categories, listing);
        } else {
          add(rows[row].category, rows[row].fuel_class, listing);
        }
      }
    }
  }

 private:
  /// What a period or a timetable says of a flight, apart from its aircraft.
  struct Listing {
    /// On the runway, before the random part of its lateness.
    Seconds time{0};
    /// With `serial`, it keys the flight's draws.
    std::uint64_t luck = 0;
    std::uint32_t origin = 0;
    std::uint32_t serial = 0;
    std::optional<RouteNumber> route = std::nullopt;
    std::optional<std::uint32_t> own_window = std::nullopt;
    std::optional<RunwayNumber> runway = std::nullopt;
  };

  /// For a flight that is listed at `time`. A departure never leaves early, whenever its window opens.
  std::optional<std::uint32_t> add_own_window(const ListedWindow& listed, Seconds time) {
    if (!listed.earliest && !listed.latest) return std::nullopt;
    OwnWindow& own = day_.own_windows.emplace_back();
    if (listed.earliest) own.earliest = time + Seconds{*listed.earliest};
    if (listed.latest) own.latest = time + Seconds{*listed.latest};
    if (operation_ == Operation::arrival)
      own.advance = std::max(0s, own.earliest ? time + traffic_.shift() - *own.earliest : 0s);
    return static_cast<std::uint32_t>(day_.own_windows.size() - 1);
  }

  [[nodiscard]] bool is_by_id() const { return scenario_.draws == Draws::by_id; }

  [[nodiscard]] RandomStream stream(Purpose purpose, std::uint64_t luck, std::uint32_t serial = 0) const {
    const std::uint64_t own = operation_ == Operation::departure ? departure_streams : 0;
    return {scenario_.seed, day_.number, own + static_cast<std::uint64_t>(purpose), luck, serial};
  }

  void add_from_mix(const Mix& mix, RandomStream& random, const Listing& listing) {
    if (mix.types.empty())
      return add(CategoryIndex{draw_by_share(mix.categories, random)}, FuelClass::unknown, listing);
    const std::size_t type = draw_by_share(mix.types, random, &TypeShare::share);
    add(mix.types[type].category, mix.types[type].fuel_class, listing);
    day_.flights.back().type = static_cast<std::uint16_t>(type);
  }

  void add(CategoryIndex category, FuelClass fuel_class, const Listing& listing) {
    const std::uint64_t luck = listing.luck;
    const std::uint32_t serial = listing.serial;
    const std::optional<RouteNumber> route = listing.route;
    const auto error = [&](Purpose purpose, Seconds deviation) {
      return deviation > 0s ? nearest_second(in_seconds(deviation) * stream(purpose, luck, serial).normal())
                            : 0s;
    };
    const auto happens = [&](Purpose purpose, double share) {
      return share > 0 && stream(purpose, luck, serial).uniform() < share;
    };
    const Uncertainty& noise = scenario_.uncertainty;
    const Seconds horizon = scenario_.planning.horizon;
    Flight& flight = day_.flights.emplace_back();
    flight.kind = {operation_, category, 0, fuel_class};
    flight.target = listing.time + error(Purpose::lateness, traffic_.lateness_sd);
    flight.own_window = listing.own_window;
    flight.runway = listing.runway;
    // Waiting for its own window to open is no delay of the runway's, and must hold up nobody.
    if (const OwnWindow* const own = day_.own_window(flight); own != nullptr && own->earliest)
      flight.target = std::max(flight.target, *own->earliest);
    flight.known_from =
        flight.target -
        (happens(Purpose::pop_up, noise.pop_ups) ? std::min(horizon, pop_up_notice) : horizon);
    flight.spacing_error = error(Purpose::spacing, noise.spacing_sd);
    if (const std::optional<Departures>& departures = scenario_.departures;
        departures && operation_ == Operation::departure) {
      RandomStream routes = stream(Purpose::route, luck, serial);
      flight.kind.route =
          route ? *route : static_cast<RouteNumber>(draw_by_share(departures->route_shares, routes));
    } else {
      flight.goes_around = happens(Purpose::go_around, noise.go_arounds);
      if (scenario_.airspace) {
        RandomStream routes = stream(Purpose::route, luck, serial);
        flight.kind.route = static_cast<RouteNumber>(
            route ? *route : draw_by_share(scenario_.airspace->routes, routes, &ArrivalRoute::share));
      }
    }
    flight.origin = listing.origin;
    flight.serial = serial;
    if (noise.eta_sd == 0s) return;
    walk_estimates(flight, stream(Purpose::eta, luck, serial));
    // Until `number_by_sighting` gives it its own.
    flight.policy_id = static_cast<std::uint32_t>(stream(Purpose::sighting_tie, luck, serial)());
  }

  // A Brownian path outward from the truth, so its variance grows with the time to go. The flight becomes
  // known when its estimate first comes within its notice. Were that to go by the truth, the time of its
  // first sighting would give its target away.
  void walk_estimates(Flight& flight, RandomStream random) {
    const Seconds notice = flight.target - flight.known_from;
    const auto may_be_known = [&](Seconds to_go) {
      return in_seconds(to_go - notice) < widest_error * day_.error_over(to_go) + 1 &&
             to_go <= 2 * notice + 1h;
    };
    flight.first_error = day_.eta_errors.size();
    flight.known_from = flight.target;
    double error = 0;
    for (Seconds time = flight.target; may_be_known(flight.target - time);) {
      const Seconds before = round_down(time - 1s, day_.estimate_interval);
      error += day_.error_over(time - before) * random.normal();
      const Seconds within_notice =
          flight.target + day_.eta_errors.emplace_back(nearest_second(error)) - notice;
      if (within_notice < time) flight.known_from = std::max(before, within_notice);
      time = before;
    }
  }

  const Scenario& scenario_;
  Operation operation_;
  double scale_;
  const Traffic& traffic_;
  Day& day_;
};

/// Flights that become known in the same second keep their order, unless they have drawn lots in `policy_id`.
void number_by_sighting(ByFlight<Flight>& flights) {
  const auto sighting = [](const Flight& flight) { return std::pair(flight.known_from, flight.policy_id); };
  std::uint32_t seen = 0;
  if (std::ranges::is_sorted(flights, {}, sighting)) {
    for (Flight& flight : flights) flight.policy_id = ++seen;
    return;
  }
  std::vector<Flight*> by_sighting;
  by_sighting.reserve(flights.size());
  for (Flight& flight : flights) by_sighting.push_back(&flight);
  std::ranges::stable_sort(by_sighting, {}, [&](const Flight* flight) { return sighting(*flight); });
  for (Flight* const flight : by_sighting) flight->policy_id = ++seen;
}

void add_event(const RunwayEvent& event, const std::string& date, Day& day) {
  for (const Restriction& spell : event.spells_on(date)) {
    if (event.stretch) {
      day.spacing.stretches.push_back({spell.from, spell.to, *event.stretch,
                                       spell.only.value_or(Operation::arrival), event.runways,
                                       event.notice ? spell.from - *event.notice : Seconds::min()});
    } else {
      day.events.push_back({.restriction = spell,
                            .probability = event.probability,
                            .notice = event.notice,
                            .runways = event.runways});
    }
  }
}

}  // namespace

std::uint64_t luck_of_id(std::string_view id) {
  // Our own CSV has an apostrophe before a name that a spreadsheet would take for a formula.
  while (id.starts_with('\'')) id.remove_prefix(1);
  std::uint64_t luck = 0;
  for (const char letter : id) luck = RandomStream{luck, static_cast<unsigned char>(letter)}();
  return luck;
}

void give_luck_by_id(TimetableDay& day) {
  std::unordered_map<std::uint64_t, std::uint64_t> sharing;
  for (TimetableFlight& flight : day.flights)
    ++sharing[flight.luck = luck_of_id(flight.is_named ? flight.id : "")];
  std::unordered_map<std::uint64_t, std::uint64_t> at_one_time;
  for (TimetableFlight& flight : day.flights) {
    if (flight.is_named && sharing[flight.luck] == 1) continue;
    const std::uint64_t timed =
        RandomStream{flight.luck, static_cast<std::uint64_t>(flight.target.count())}();
    flight.luck = RandomStream{timed, at_one_time[timed]++}();
  }
}

bool event_happens(const Scenario& scenario, std::size_t event, std::size_t day) {
  RandomStream random{scenario.seed, day, static_cast<std::uint64_t>(Purpose::event), event, 0};
  return random.uniform() < scenario.events[event].probability;
}

Day generate_day(const Scenario& scenario, std::size_t number) {
  Day day;
  day.number = number;
  day.eta_sd = scenario.uncertainty.eta_sd;
  const std::string date = date_text(scenario, number);
  const Conditions& conditions = scenario.conditions;
  day.spacing = {conditions.stretch, conditions.pressure, conditions.factor_on(date), {}, {}};
  const Planning& planning = scenario.planning;
  day.estimate_interval = planning.tick * (1 + planning.horizon / planning.tick / most_estimates_per_flight);
  // Arrivals go in first, and so come first in a tie.
  for (const Operation operation : both_operations) {
    const Traffic* const traffic = scenario.traffic_of(operation);
    if (traffic == nullptr) continue;
    FlightGenerator generator(scenario, operation, *traffic, day);
    std::visit([&](const auto& source) { generator.add_flights(source); }, traffic->source);
  }
  if (!std::ranges::is_sorted(day.flights, {}, &Flight::target))
    std::ranges::stable_sort(day.flights, {}, &Flight::target);
  ByOperation<std::uint32_t> places{};
  for (Flight& flight : day.flights) flight.first_come_place = places[flight.kind.operation]++;
  number_by_sighting(day.flights);
  for (std::size_t event = 0; event < scenario.events.size(); ++event) {
    if (event_happens(scenario, event, number)) add_event(scenario.events[event], date, day);
  }
  if (scenario.weather) add_weather(scenario, *scenario.weather, day);
  return day;
}

}  // namespace arrivalsim
