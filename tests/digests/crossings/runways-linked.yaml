# Crossing runways with no choice, under noise and events for one of them.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "07:00", rate: 24}]
departures:
  periods: [{from: "06:00", to: "07:00", rate: 24}]
runways: {main: {use: arrivals}, cross: {use: departures, extra_time: 40s}}
between_runways: [{runways: [main, cross], landing_takeoff: 30s, takeoff_landing: same, takeoff_takeoff: same}]
uncertainty: {eta_sd: 60s, spacing_sd: 10s, go_arounds: 0.05}
events:
  - {from: "06:10", to: "06:20", runway: closed, runways: [cross], notice: 0s}
  - {from: "06:30", to: "06:50", min_separation: 2min, runways: [main]}
