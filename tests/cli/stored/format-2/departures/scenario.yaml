format_version: 1
name: departures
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
    - {from: "06:00", to: "06:15", rate: 20}
  scale: 1
  lateness_sd: 0s
departures:
  file: departure-timetable.csv
  columns: {}
  where: {}
  types: {}
  unknown_type: error
  bad_rows: error
  date_order: auto
  day_starts: "00:00"
  scale: 1
  lateness_sd: 1min
  max_delay: 10min
  routes: {east: 1, west: 1}
  weight: 0.5
  spacing:
    same_route: 110s
    diverging: 1min
    before_landing: 55s
scale: 1.2
window: {max_advance: 0s, max_delay: 45min, diversion_delay: 90min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared}
policies:
  - {name: arrivals-first, use: arrivals-first, effort: 1, patience: 2min}
  - {name: swap, use: swap, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events:
  - {from: "06:04", to: "06:10", runway: closed, probability: 1, for: departures}
days: 2
