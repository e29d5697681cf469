# Intervals and closures for one route of each operation, a fog for both, and go-arounds.
separation: icao
traffic:
  mix: {E190: 2, A320: 5, B77W: 2}
  periods: [{from: "06:00", to: "08:00", rate: 18}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 18}]
airspace: {routes: {ALDER: {}, BIRCH: {}}}
planning: {weights: fuel}
uncertainty: {go_arounds: 0.05}
events:
  - {from: "06:10", to: "06:50", min_separation: 5min, route: ALDER}
  - {from: "06:20", to: "07:00", min_separation: 4min, route: left, notice: 3min}
  - {from: "07:00", to: "07:15", runway: closed, route: BIRCH, notice: 0s}
  - {from: "07:10", to: "07:30", runway: closed, route: right}
  - {from: "07:35", to: "08:00", min_separation: {arrivals: 150s, departures: 170s}, probability: 0.6}
