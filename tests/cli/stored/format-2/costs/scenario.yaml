format_version: 1
name: costs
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
  lateness_sd: 1min
window: {max_advance: 0s, max_delay: 45min, diversion_delay: 90min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared}
policies:
  - {name: fcfs, use: fcfs, effort: 1}
  - {name: swap, use: swap, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events: []
costs: {currency: EUR, arrival_minute: 84, days_per_year: 365}
days: 2
