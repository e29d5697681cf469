# Early landings around events, with departures.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
window: {max_advance: 2min}
planning: {objective: absolute, horizon: 20min}
events:
  - {from: "06:30", to: "06:40", runway: closed, for: arrivals}
  - {from: "07:00", to: "07:30", min_separation: 170s}
