format_version: 1
name: runways
seed: 1
separation:
  scheme: icao
  radar_minimum: 3
  common_path: 5
  speeds: {light: 100, medium: 135, heavy: 142, super: 138}
  occupancy: {light: 50s, medium: 58s, heavy: 66s, super: 94s}
  buffer: 0s
traffic:
  process: poisson
  mix: {light: 0, medium: 0.75, heavy: 0.25, super: 0}
  periods:
    - {from: "06:00", to: "06:15", rate: 40}
  scale: 1
  lateness_sd: 0s
departures:
  process: poisson
  periods:
    - {from: "06:00", to: "06:15", rate: 24}
  scale: 1
  lateness_sd: 0s
  max_delay: 3h
  routes: {left: 1, right: 1}
  weight: 0.5
  spacing:
    same_route: 110s
    diverging: 1min
    before_landing: 55s
window: {max_advance: 0s, max_delay: 45min, diversion_delay: 90min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared}
policies:
  - {name: tower, use: tower, effort: 1, patience: 15min}
  - {name: swap, use: swap, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events:
  - {from: "06:04", to: "06:06", runway: closed, probability: 1, runways: [north]}
runways:
  north: {use: arrivals, names: ["09L", "27R"], extra_time: 0s}
  south: {use: departures, extra_time: 20s, overflow: 2min}
between_runways:
  - {runways: [north, south], landing_landing: 40s, takeoff_landing: same}
runway_modes:
  - {from: "06:10", to: "06:20", use: {south: both}}
days: 2
