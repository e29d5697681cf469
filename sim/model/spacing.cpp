#include "sim/model/spacing.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

/// Events may overlap without number, but a gap must stay far inside the range of a time.
Stretch stretch_within_limits(double factor) {
  return Stretch(std::min(factor, most_stretch * most_stretch));
}

}  // namespace

const WeatherSpell& DaySpacing::weather_at(Seconds time) const {
  return *(std::ranges::upper_bound(weather.begin() + 1, weather.end(), time, {}, &WeatherSpell::from) - 1);
}

Spacing DaySpacing::at(std::size_t runway, Operation operation, Seconds now, Seconds time,
                       std::size_t waiting) const {
  double factor = (pressure ? pressure->stretch_with(waiting, stretch) : stretch) * date_factor;
  for (const StretchSpell& spell : stretches) {
    if (spell.operation == operation && spell.runways[runway] && spell.known_from <= now &&
        spell.from <= time && time < spell.to)
      factor *= spell.factor;
  }
  if (weather.empty()) return {stretch_within_limits(factor)};
  const WeatherSpell& spell = weather_at(time);
  return {stretch_within_limits(factor), spell.headwinds[runway], spell.low_visibility};
}

Seconds DaySpacing::next_change(Seconds now, Seconds freeze) const {
  Seconds first = Seconds::max();
  const auto note = [&](Seconds time) {
    if (time > now) first = std::min(first, time);
  };
  const auto later = std::ranges::upper_bound(weather, now + freeze, {}, &WeatherSpell::from);
  if (later != weather.end()) note(later->from - freeze);
  for (const StretchSpell& spell : stretches) {
    for (const Seconds time : {spell.known_from, spell.from - freeze, spell.to - freeze}) note(time);
  }
  return first;
}

Stretch DaySpacing::least_stretch(std::size_t runway, Operation operation) const {
  double factor = (pressure ? std::min(pressure->stretch, stretch) : stretch) * date_factor;
  for (const StretchSpell& spell : stretches) {
    if (spell.operation == operation && spell.runways[runway]) factor *= std::min(spell.factor, 1.0);
  }
  return stretch_within_limits(factor);
}

}  // namespace arrivalsim
