format_version: 1
name: weather
seed: 1
separation:
  scheme: icao
  radar_minimum: 3
  common_path: 5
  speeds: {light: 100, medium: 135, heavy: 142, super: 138}
  occupancy: {light: 50s, medium: 58s, heavy: 66s, super: 94s}
  buffer: 0s
  time_based: true
traffic:
  timezone: UTC
  process: poisson
  mix: {light: 0, medium: 0.75, heavy: 0.25, super: 0}
  periods:
    - {from: "06:00", to: "06:20", rate: 36}
  scale: 1
  lateness_sd: 0s
window: {max_advance: 0s, max_delay: 12min, diversion_delay: 57min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared}
policies:
  - {name: fcfs, use: fcfs, effort: 1}
  - {name: swap, use: swap, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events: []
conditions:
  stretch: 1.2
  pressure: {stretch: 1, queue: 8}
runways:
  main: {use: both, extra_time: 0s, heading: 270, max_tailwind: 5kt, max_crosswind: 30kt}
weather:
  file: weather.txt
  station: XMPL
  where: {}
  bad_rows: error
  date_order: auto
  wind_aloft: 1.5
  low_visibility: {visibility: 600m, ceiling: 200ft, radar_minimum: 6, between_takeoffs: 2min}
flow_control: {max_holding: 3min, cancel_after: 12min}
days: 2
