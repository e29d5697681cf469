#include "sim/model/scenario.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

namespace arrivalsim {

Mix GeneratedTraffic::mix_between(Seconds from, Seconds to) const {
  if (std::ranges::none_of(periods, [](const Period& period) { return period.mix.has_value(); })) return mix;
  Mix sum{CategoryMix(mix.categories.size())};
  std::map<std::string, TypeShare> types;
  bool is_by_type = true;
  double total = 0;
  for (const Period& period : periods) {
    const double flights =
        Period{std::max(from, period.from), std::min(to, period.to), period.rate}.flights();
    if (flights <= 0) continue;
    const Mix& own = mix_of(period);
    total += flights;
    for (const CategoryIndex category : own.categories.indices())
      sum.categories[category] += flights * own.categories[category];
    is_by_type = is_by_type && !own.types.empty();
    for (const auto& [name, category, share, fuel_class] : own.types)
      types.try_emplace(name, TypeShare{name, category, 0, fuel_class}).first->second.share +=
          flights * share;
  }
  if (total == 0) return mix;
  for (double& share : sum.categories) share /= total;
  for (const auto& [name, type] : types) {
    if (is_by_type) sum.types.push_back({name, type.category, type.share / total, type.fuel_class});
  }
  return sum;
}

std::vector<Restriction> RunwayEvent::rules() const {
  if (!takeoff_separation && (!stretch || restriction.only)) return {restriction};
  return {restriction,
          {restriction.from, restriction.to, false, takeoff_separation.value_or(Seconds{0}),
           Operation::departure}};
}

namespace {

/// The rules of `event` on the day before, the day itself and the day after, where it `starts` that much
/// later.
std::vector<Restriction> spells_around(const RunwayEvent& event,
                                       const std::function<bool(std::chrono::days)>& starts) {
  std::vector<Restriction> spells;
  for (const int days : {-1, 0, 1}) {
    const std::chrono::days later{days};
    if (!starts(later)) continue;
    for (const Restriction& rule : event.rules()) {
      Restriction& spell = spells.emplace_back(rule);
      spell.from += later;
      spell.to += later;
    }
  }
  return spells;
}

}  // namespace

std::vector<Restriction> RunwayEvent::spells() const {
  return is_nightly ? spells_around(*this, [](std::chrono::days) { return true; }) : rules();
}

std::vector<Restriction> RunwayEvent::spells_on(const std::string& date) const {
  if (dates.empty()) return spells();
  return spells_around(*this,
                       [&](std::chrono::days later) { return starts_on(date_from_iso(date) + later); });
}

bool RunwayEvent::starts_on(std::chrono::sys_days date) const {
  return dates.empty() ||
         std::ranges::any_of(dates, [&](const DateRange& range) { return range.holds(date); });
}

std::chrono::sys_days date_from_iso(const std::string& iso) {
  const auto number = [&](std::size_t from_end, std::size_t digits) {
    return std::stoi(iso.substr(iso.size() - from_end, digits));
  };
  return std::chrono::year{std::stoi(iso)} / number(5, 2) / number(2, 2);
}

MovementTable movement_table(const Scenario& scenario) {
  return scenario.departures ? scenario.departures->table : MovementTable(scenario.separation);
}

std::set<std::pair<CategoryIndex, FuelClass>> aircraft_flown(const Traffic& traffic) {
  std::set<std::pair<CategoryIndex, FuelClass>> flown;
  const auto add_mix = [&](const Mix& mix) {
    for (const TypeShare& type : mix.types) {
      if (type.share > 0) flown.emplace(type.category, type.fuel_class);
    }
    for (const CategoryIndex category : mix.categories.indices()) {
      if (mix.types.empty() && mix.categories[category] > 0) flown.emplace(category, FuelClass::unknown);
    }
  };
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
    for (const Period& period : generated->periods) {
      if (period.rate > 0) add_mix(generated->mix_of(period));
    }
  } else if (traffic.drawn_mix) {
    add_mix(*traffic.drawn_mix);
  } else {
    for (const TimetableDay& day : std::get<Timetable>(traffic.source)) {
      for (const TimetableFlight& flight : day.flights) flown.insert({flight.category, flight.fuel_class});
    }
  }
  return flown;
}

Scenario without_listed_flights(Scenario scenario) {
  const auto lighten = [&](Traffic& traffic) {
    auto* const timetable = std::get_if<Timetable>(&traffic.source);
    if (timetable == nullptr) return;
    traffic.drawn_mix = Mix{category_mix(traffic, scenario.separation.size())};
    for (TimetableDay& day : *timetable) day.flights = std::vector<TimetableFlight>();
  };
  lighten(scenario.traffic);
  if (scenario.departures) lighten(scenario.departures->traffic);
  return scenario;
}

namespace {

Stretch mean_over_dates(const Scenario& scenario, double stretch) {
  const Timetable* const dates = any_timetable(scenario);
  if (dates == nullptr || scenario.conditions.by_date.empty()) return Stretch(stretch);
  double sum = 0;
  for (const TimetableDay& day : *dates)
    sum += Stretch(stretch * scenario.conditions.factor_on(day.date)).factor();
  return Stretch(sum / static_cast<double>(dates->size()));
}

}  // namespace

Stretch mean_stretch(const Scenario& scenario) {
  return mean_over_dates(scenario, scenario.conditions.stretch);
}

Stretch mean_stretch_in_a_queue(const Scenario& scenario) {
  return mean_over_dates(scenario, scenario.conditions.in_a_queue());
}

double mean_headwind(const Scenario& scenario) {
  if (!scenario.weather || scenario.weather->dates.empty()) return 0;
  double sum = 0;
  for (const WeatherDate& date : scenario.weather->dates) sum += date.outline.headwind;
  return std::round(10 * scenario.weather->wind_aloft * sum /
                    static_cast<double>(scenario.weather->dates.size())) /
         10;
}

Seconds landing_gap(const Scenario& scenario, CategoryIndex leader, CategoryIndex follower, double headwind,
                    bool low_visibility) {
  if (!scenario.approach || !scenario.weather) return gap_between(scenario.separation, leader, follower);
  const double least_miles = low_visibility ? scenario.weather->low_visibility.radar_minimum : 0;
  return scenario.approach->gap(leader, follower, headwind, least_miles) + scenario.buffer;
}

Seconds takeoff_gap(const Scenario& scenario, Seconds in_clear_air, bool low_visibility) {
  if (!scenario.weather || !low_visibility) return in_clear_air;
  return std::max(in_clear_air, scenario.weather->low_visibility.between_takeoffs);
}

namespace {

std::size_t dates_of_timetable(const Scenario& scenario) {
  const Timetable* const dates = any_timetable(scenario);
  return dates != nullptr ? dates->size() : 0;
}

std::size_t dates_met_in_turn(const Scenario& scenario) {
  return scenario.weather && scenario.weather->is_met_in_turn ? scenario.weather->dates.size() : 0;
}

}  // namespace

std::size_t dates_to_fly(const Scenario& scenario) {
  return std::max(dates_of_timetable(scenario), dates_met_in_turn(scenario));
}

std::optional<std::size_t> days_in_a_pass(const Scenario& scenario) {
  const std::size_t dates = dates_to_fly(scenario);
  const std::size_t round = std::max<std::size_t>(dates_of_timetable(scenario), 1);
  return dates > 0 ? std::optional((dates + round - 1) / round * round) : std::nullopt;
}

const char* source_of_dates(const Scenario& scenario) {
  return dates_met_in_turn(scenario) >= std::max<std::size_t>(dates_of_timetable(scenario), 1) ? "weather"
                                                                                               : "timetable";
}

void keep_first_dates(Scenario& scenario, std::size_t count) {
  const auto shorten = [count](auto* dates) {
    if (dates != nullptr && dates->size() > count) dates->resize(count);
  };
  shorten(std::get_if<Timetable>(&scenario.traffic.source));
  if (scenario.departures) shorten(std::get_if<Timetable>(&scenario.departures->traffic.source));
  if (scenario.weather) shorten(&scenario.weather->dates);
}

const Timetable* timetable_of(const Scenario& scenario, Operation operation) {
  const Traffic* const traffic = scenario.traffic_of(operation);
  return traffic != nullptr ? std::get_if<Timetable>(&traffic->source) : nullptr;
}

std::vector<double> route_shares(const Scenario& scenario, Operation operation) {
  if (operation == Operation::departure && scenario.departures) return scenario.departures->route_shares;
  if (!scenario.airspace) return {1};
  std::vector<double> shares(scenario.airspace->routes.size());
  std::ranges::transform(scenario.airspace->routes, shares.begin(), &ArrivalRoute::share);
  return shares;
}

const Timetable* any_timetable(const Scenario& scenario) {
  const Timetable* const arrivals = timetable_of(scenario, Operation::arrival);
  return arrivals != nullptr ? arrivals : timetable_of(scenario, Operation::departure);
}

namespace {

bool traffic_varies(const Traffic& traffic, double scale) {
  const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source);
  if (generated == nullptr)
    return traffic.scale * scale != 1 || traffic.lateness_sd.count() > 0 || traffic.slot.count() > 0;
  if (traffic.scale * scale == 0 || std::isinf(highest_scale(traffic))) return false;
  return generated->process == Process::poisson || traffic.lateness_sd.count() > 0 ||
         std::ranges::any_of(generated->periods, [&](const Period& period) {
           return period.rate > 0 && std::ranges::count_if(generated->mix_of(period).categories,
                                                           [](double share) { return share > 0; }) > 1;
         });
}

/// `largest_share` is of any one route.
bool draws_routes(const Traffic& traffic, double largest_share) {
  if (largest_share == 1 || std::isinf(highest_scale(traffic))) return false;
  const auto* timetable = std::get_if<Timetable>(&traffic.source);
  return timetable == nullptr || std::ranges::any_of(*timetable, [](const TimetableDay& day) {
           return std::ranges::any_of(day.flights,
                                      [](const TimetableFlight& flight) { return !flight.route; });
         });
}

}  // namespace

bool varies_between_repeats(const Scenario& scenario) {
  const Uncertainty& noise = scenario.uncertainty;
  const auto by_chance = [](double probability) { return probability > 0 && probability < 1; };
  const std::optional<Departures>& departures = scenario.departures;
  const bool meets_other_weather = scenario.weather && scenario.weather->is_met_in_turn &&
                                   days_in_a_pass(scenario).value_or(0) % scenario.weather->dates.size() != 0;
  return meets_other_weather || traffic_varies(scenario.traffic, scenario.scale) ||
         (departures && (traffic_varies(departures->traffic, scenario.scale) ||
                         draws_routes(departures->traffic, std::ranges::max(departures->route_shares)))) ||
         (scenario.airspace &&
          draws_routes(scenario.traffic,
                       std::ranges::max(scenario.airspace->routes, {}, &ArrivalRoute::share).share)) ||
         noise.eta_sd.count() > 0 || noise.spacing_sd.count() > 0 ||
         (by_chance(noise.pop_ups) && scenario.planning.horizon > pop_up_notice) ||
         by_chance(noise.go_arounds) || std::ranges::any_of(scenario.events, &RunwayEvent::is_by_chance);
}

CategoryMix category_mix(const Traffic& traffic, std::size_t categories) {
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source))
    return generated->mix_between().categories;
  if (traffic.drawn_mix) return traffic.drawn_mix->categories;
  CategoryMix mix(categories);
  double flights = 0;
  for (const TimetableDay& day : std::get<Timetable>(traffic.source)) {
    for (const TimetableFlight& flight : day.flights) ++mix[flight.category];
    flights += static_cast<double>(day.flights.size());
  }
  for (double& share : mix) share /= flights;
  return mix;
}

CategoryMix category_mix(const Traffic& traffic, std::size_t categories, std::int64_t hour) {
  const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source);
  const std::chrono::hours from{hour};
  const std::chrono::hours to{hour + 1};
  const auto has_flights_then = [&](const Period& period) {
    return period.rate > 0 && period.from < to && from < period.to;
  };
  return generated != nullptr && std::ranges::any_of(generated->periods, has_flights_then)
             ? generated->mix_between(from, to).categories
             : category_mix(traffic, categories);
}

std::map<DepartureKind, double> departure_mix(const Departures& departures, std::size_t categories,
                                              std::optional<std::int64_t> hour) {
  std::map<DepartureKind, double> mix;
  double total = 0;
  const auto add = [&](CategoryIndex category, std::optional<RouteNumber> given, double weight) {
    total += weight;
    for (RouteNumber route = 0; route < departures.route_shares.size(); ++route) {
      const double share = !given ? departures.route_shares[route] : given == route ? 1 : 0;
      if (share > 0 && weight > 0) mix[{category, route}] += weight * share;
    }
  };
  if (const auto* timetable = std::get_if<Timetable>(&departures.traffic.source)) {
    for (const TimetableDay& day : *timetable) {
      for (const TimetableFlight& flight : day.flights) {
        if (const std::optional<Mix>& drawn = departures.traffic.drawn_mix) {
          for (const CategoryIndex category : drawn->categories.indices())
            add(category, flight.route, drawn->categories[category]);
        } else {
          add(flight.category, flight.route, 1);
        }
      }
    }
  } else {
    const CategoryMix shares = hour ? category_mix(departures.traffic, categories, *hour)
                                    : category_mix(departures.traffic, categories);
    for (const CategoryIndex category : shares.indices()) add(category, std::nullopt, shares[category]);
  }
  for (auto& [kind, share] : mix) share /= total;
  return mix;
}

double highest_scale(const Traffic& traffic) {
  double flights = 0;
  double rate = 0;
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
    for (const Period& period : generated->periods) {
      rate = std::max(rate, period.rate);
      flights += period.flights();
    }
  } else {
    for (const TimetableDay& day : std::get<Timetable>(traffic.source)) {
      flights = std::max(flights, static_cast<double>(day.flights.size()));
    }
  }
  if (flights == 0) return std::numeric_limits<double>::infinity();
  const double by_flights = max_flights_per_day / flights;
  return rate > 0 ? std::min(by_flights, max_flights_per_hour / rate) : by_flights;
}

}  // namespace arrivalsim
