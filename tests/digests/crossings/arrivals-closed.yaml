# Closures for arrivals alone, at no notice, that catch frozen flights on their routes.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
airspace:
  routes: {ALDER: {share: 3}, BIRCH: {share: 2}, CEDAR: {share: 1}}
uncertainty: {eta_sd: 90s, spacing_sd: 12s, pop_ups: 0.1, go_arounds: 0.04}
events:
  - {from: "06:40", to: "07:00", runway: closed, for: arrivals, notice: 0s}
  - {from: "07:30", to: "07:38", runway: closed, for: arrivals, notice: 0s}
