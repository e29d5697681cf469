# No arrivals at all, with noise and a closure.
separation: recat-eu
departures:
  mix: {B: 1, D: 6, E: 1}
  routes: {north: 3, south: 2, west: 1}
  periods: [{from: "06:00", to: "07:30", rate: 36}]
uncertainty: {eta_sd: 60s, spacing_sd: 8s}
events:
  - {from: "06:30", to: "06:45", runway: closed, for: departures, notice: 4min}
