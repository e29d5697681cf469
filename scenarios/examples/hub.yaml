# yaml-language-server: $schema=../scenario.schema.json
# A hub's day: a morning and an evening peak, with time to recover between them.
seed: 1
days: 200

# ICAO's wake distances, turned into seconds with typical approach speeds.
separation: icao

traffic:
  process: poisson
  mix: {light: 0.04, medium: 0.68, heavy: 0.26, super: 0.02}
  # A load is a share of what the runway can land in first-come order. A rate is flights an hour.
  periods:
    - {from: "05:00", to: "07:00", rate: 14}
    - {from: "07:00", to: "09:30", load: 1.0}
    - {from: "09:30", to: "16:30", load: 0.6}
    - {from: "16:30", to: "19:00", load: 0.95}
    - {from: "19:00", to: "23:00", rate: 16}

# No flight lands before its target. One that would be more than 45 minutes late diverts.
window: {max_advance: 0s, max_delay: 45min}

# Each minute, plan the flights due within half an hour. The next ten minutes no longer change.
planning: {tick: 60s, horizon: 30min, freeze: 10min, objective: squared}

# The first is the baseline, against which the others are compared.
policies: [fcfs, swap, exact]
