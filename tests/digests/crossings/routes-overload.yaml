# Arrivals alone on their routes, in overload, under every kind of uncertainty.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "07:30", load: 1.3}]
window: {max_delay: 15min}
airspace:
  routes: {ALDER: {share: 3}, BIRCH: {share: 2}, CEDAR: {share: 1}}
uncertainty: {eta_sd: 90s, spacing_sd: 12s, pop_ups: 0.1, go_arounds: 0.04}
