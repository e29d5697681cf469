format_version: 1
name: year-2040
seed: 1
separation: kulida-2019
traffic:
  file: timetable.csv
  columns: {}
  where: {}
  types: {}
  unknown_type: error
  bad_rows: error
  date_order: auto
  timezone: "Europe/Copenhagen"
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
days: 2
