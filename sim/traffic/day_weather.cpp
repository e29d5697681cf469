#include "sim/traffic/day_weather.hpp"

#include <algorithm>
#include <cmath>

namespace arrivalsim {
namespace {

/// How far past its last target a day follows the weather at most. The last report then holds on.
constexpr Seconds longest_weather_after = std::chrono::days{10};

/// Those whose headwind speaks for the airport: the ones with a heading, and of those any that take arrivals.
RunwaySet runways_into_wind(const Airfield& airfield) {
  RunwaySet headed;
  RunwaySet landing;
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    headed[runway] = airfield.runways[runway].wind.heading.has_value();
    landing[runway] =
        headed[runway] && airfield.access(runway, Operation::arrival, std::nullopt) == Access::regular;
  }
  return landing.any() ? landing : headed;
}

WeatherSpell spell_of(const Weather& weather, const Airfield& airfield, RunwaySet into_wind,
                      const WeatherReport& report, Seconds from) {
  WeatherSpell spell{from, report.wind, weather.low_visibility.holds_in(report)};
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    const RunwayWind wind = wind_on(airfield.runways[runway].wind, report.wind);
    spell.headwinds[runway] = static_cast<std::int32_t>(std::lround(10 * weather.wind_aloft * wind.headwind));
    spell.closed[runway] = wind.is_closed;
    spell.reversed[runway] = wind.is_reversed;
    if (into_wind[runway]) spell.surface_headwind += wind.headwind / static_cast<double>(into_wind.count());
  }
  return spell;
}

/// The first spell also holds before its time, and the last for ever.
Seconds start_of(const std::vector<WeatherSpell>& spells, std::size_t index) {
  return index == 0 ? -max_time : index == spells.size() ? max_time : spells[index].from;
}

void add_wind_closures(const Airfield& airfield, const std::vector<WeatherSpell>& spells,
                       std::vector<RunwayEvent>& events) {
  for (std::size_t runway = 0; runway < airfield.runways.size(); ++runway) {
    for (std::size_t index = 0; index < spells.size(); ++index) {
      if (!spells[index].closed[runway]) continue;
      if (index == 0 || !spells[index - 1].closed[runway])
        events.push_back({.restriction = {start_of(spells, index), {}, true},
                          .notice = std::nullopt,
                          .runways = RunwaySet().set(runway)});
      events.back().restriction.to = start_of(spells, index + 1);
    }
  }
}

/// Where several modes hold, a runway takes its role from the first that names it.
RunwayRoles roles_in(const Airfield& airfield, const WeatherSpell& spell, Seconds time) {
  RunwayRoles roles;
  for (const RunwayMode& mode : airfield.modes) {
    if (!mode.when || !mode.is_in_hours(time) || (mode.when->needs_low_visibility && !spell.low_visibility) ||
        (mode.when->wind && !mode.when->wind->holds(spell.wind)))
      continue;
    for (std::size_t runway = 0; runway < roles.size(); ++runway) {
      if (!roles[runway]) roles[runway] = mode.use[runway];
    }
  }
  return roles;
}

std::vector<ModeSpell> modes_in(const Airfield& airfield, const std::vector<WeatherSpell>& spells,
                                Seconds end) {
  std::vector<ModeSpell> modes;
  for (std::size_t index = 0; index < spells.size(); ++index) {
    const Seconds spell_ends = std::min(end, start_of(spells, index + 1));
    for (Seconds time = spells[index].from; time < spell_ends;) {
      if (const RunwayRoles roles = roles_in(airfield, spells[index], time);
          modes.empty() || roles != modes.back().use)
        modes.push_back({modes.empty() ? -max_time : time, roles});
      Seconds next = spell_ends;
      for (const RunwayMode& mode : airfield.modes) next = std::min(next, mode.next_mark(time));
      time = next;
    }
  }
  return modes;
}

}  // namespace

std::vector<WeatherSpell> weather_spells(const Weather& weather, const Airfield& airfield,
                                         std::chrono::sys_seconds midnight, Seconds from, Seconds to) {
  const RunwaySet into_wind = runways_into_wind(airfield);
  const std::vector<WeatherReport>& reports = weather.reports;
  auto report = std::ranges::upper_bound(reports.begin() + 1, reports.end(), midnight + from, {},
                                         &WeatherReport::time) -
                1;
  std::vector<WeatherSpell> spells{spell_of(weather, airfield, into_wind, *report, from)};
  for (++report; report != reports.end() && report->time < midnight + to; ++report)
    spells.push_back(spell_of(weather, airfield, into_wind, *report, report->time - midnight));
  return spells;
}

void add_weather(const Scenario& scenario, const Weather& weather, Day& day) {
  if (day.flights.empty()) return;
  Seconds from = max_time;
  Seconds to = -max_time;
  for (const Flight& flight : day.flights) {
    const LandingWindow window = day.window(flight, scenario.window_of(flight.kind.operation));
    from = std::min({from, flight.known_from, window.earliest});
    to = std::max({to, flight.target, window.latest});
  }
  to = std::min(to, day.flights.back().target + longest_weather_after) + Seconds{1};

  const Airfield& airfield = scenario.airfield;
  const std::vector<WeatherSpell>& spells = day.spacing.weather =
      weather_spells(weather, airfield, weather.date_of(day.number).midnight, from, to);
  add_wind_closures(airfield, spells, day.events);
  if (std::ranges::any_of(airfield.modes, [](const RunwayMode& mode) { return mode.when.has_value(); }))
    day.airfield.emplace(airfield).weather_modes = modes_in(airfield, spells, to);
}

}  // namespace arrivalsim
