# Departures under every kind of uncertainty.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
uncertainty: {eta_sd: 90s, spacing_sd: 12s, pop_ups: 0.1, go_arounds: 0.04}
