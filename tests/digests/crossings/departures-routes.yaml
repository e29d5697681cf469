# Departures beside arrivals that keep their routes' order, with weights.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
airspace:
  routes: {ALDER: {share: 3}, BIRCH: {share: 2}, CEDAR: {share: 1}}
planning: {weights: fuel}
