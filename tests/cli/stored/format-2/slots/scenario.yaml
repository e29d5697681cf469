format_version: 1
name: stored-slots
seed: 1
separation:
  scheme: icao
  radar_minimum: 3
  common_path: 5
  speeds: {light: 100, medium: 135, heavy: 142, super: 138}
  occupancy: {light: 50s, medium: 58s, heavy: 66s, super: 94s}
  buffer: 0s
traffic:
  file: timetable.csv
  columns: {}
  where: {}
  types: {}
  unknown_type: error
  bad_rows: error
  date_order: auto
  day_starts: "00:00"
  scale: 1
  lateness_sd: 2min
  lateness_mean: -1min
  taxi: 7min
departures:
  file: departure-timetable.csv
  columns: {}
  where: {}
  types: {}
  unknown_type: error
  bad_rows: error
  date_order: auto
  scale: 1
  lateness_sd: 2min
  taxi: 12min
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
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events: []
draws: by-id
days: 2
