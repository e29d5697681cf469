# Three runways with limits, overflow, a mode, routes, and a closure that comes without notice.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "07:00", rate: 40}]
departures:
  periods: [{from: "06:00", to: "07:00", rate: 24}]
airspace: {routes: {ALDER: {}, BIRCH: {}}}
runways:
  north: {use: arrivals}
  south: {use: departures, overflow: 3min}
  short: {categories: [light, medium], routes: [ALDER], extra_time: 60s}
between_runways: [{runways: [north, short], landing_landing: 30s, takeoff_landing: 45s}]
runway_modes: [{from: "06:30", to: "06:50", use: {north: departures, south: arrivals}}]
events: [{from: "06:10", to: "06:25", runway: closed, runways: [north], notice: 0s}]
