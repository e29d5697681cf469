format_version: 1
name: stored
seed: 1
separation: kulida-2019
traffic:
  process: poisson
  mix: {light: 0.3333333333333333, medium: 0.3333333333333333, heavy: 0.3333333333333333}
  periods:
    - {from: "06:00", to: "06:15", rate: 40}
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
