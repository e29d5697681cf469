format_version: 1
name: four-routes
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
  mix: {light: 0.05, medium: 0.75, heavy: 0.2, super: 0}
  periods:
    - {from: "06:00", to: "06:20", rate: 50}
  scale: 1
  lateness_sd: 0s
window: {max_advance: 0s, max_delay: 1h, diversion_delay: 105min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared, weights: fuel}
policies:
  - {name: fcfs, use: fcfs, effort: 1}
  - {name: exact, use: exact, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events: []
airspace:
  routes:
    ALDER: {share: 35, time: 12min, bearing: 50, levels: 8}
    BIRCH: {share: 25, time: 11min, bearing: 135, levels: 7}
    CEDAR: {share: 20, time: 14min, bearing: 225, levels: 7}
    ELDER: {share: 20, time: 14min, bearing: 315, levels: 7}
  overtaking: false
  speed_control: 0.05
  vectoring: 4min
  lap: 4min
days: 2
