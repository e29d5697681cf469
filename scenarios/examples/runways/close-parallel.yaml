# yaml-language-server: $schema=../../scenario.schema.json
# Parallels under 2,500 ft apart, which wake rules treat as one runway. A take-off need not wait for a landing
# to leave the other runway, but must be as far ahead of the next landing as on one.
days: 200
separation: icao
policies: [tower, swap]
traffic:
  mix: {medium: 85, heavy: 15}
  periods:
    - {from: "06:00", to: "10:00", rate: 34}
    - {from: "10:00", to: "22:00", rate: 28}
departures:
  routes: [east, west]
  periods:
    - {from: "06:00", to: "10:00", rate: 32}
    - {from: "10:00", to: "22:00", rate: 26}
runways:
  outer: {use: arrivals}
  inner: {use: departures}
between_runways:
  - {runways: [outer, inner], landing_landing: same, takeoff_landing: same, takeoff_takeoff: same}
