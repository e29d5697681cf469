separation: icao
conditions: {stretch: 1.3, pressure: {stretch: 1, queue: 5}}
runways:
  main: {heading: 270, max_crosswind: 30kt}
  cross: {heading: 200, use: departures}
between_runways:
  - {runways: [main, cross], landing_takeoff: 30s, takeoff_landing: 45s}
runway_modes:
  - {when: {wind_from: [150, 220], over: 20kt}, use: {cross: both}}
weather: {file: weather.csv}
uncertainty: {spacing_sd: 10s, go_arounds: 0.05}
events:
  - {from: "06:20", to: "06:40", stretch: 1.3, dates: 2025-03-02, notice: 5min}
traffic: {timezone: UTC, mix: {medium: 4, heavy: 1}, periods: [{from: "06:00", to: "07:00", rate: 22}]}
departures: {periods: [{from: "06:00", to: "07:00", rate: 18}]}
