format_version: 1
name: fleet-icao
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
  mix: {A320: 5, A333: 1, B738: 3, B789: 1, E190: 1}
  periods:
    - {from: "06:00", to: "06:30", rate: 30, mix: {A320: 1, B77W: 1}}
    - {from: "06:30", to: "07:00", rate: 30}
  scale: 1
  lateness_sd: 0s
window: {max_advance: 0s, max_delay: 45min, diversion_delay: 90min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared}
policies:
  - {name: fcfs, use: fcfs, effort: 1}
  - {name: swap, use: swap, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events: []
days: 2
