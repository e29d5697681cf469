# Closures of each operation that overlap, one of both, and windows too short to wait.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
  max_delay: 25min
window: {max_delay: 20min}
events:
  - {from: "06:20", to: "06:50", runway: closed, for: departures}
  - {from: "06:40", to: "07:05", runway: closed, for: arrivals, notice: 15min}
  - {from: "07:40", to: "07:50", runway: closed, probability: 0.6, notice: 5min}
