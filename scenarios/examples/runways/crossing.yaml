# yaml-language-server: $schema=../../scenario.schema.json
# Runways that cross. A flight must be past the crossing before the other's roll begins, or before it is over
# the threshold. These gaps are made up: time them at your airport.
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
  main: {use: arrivals}
  cross: {use: departures}
between_runways:
  - {runways: [main, cross], landing_takeoff: 30s, takeoff_landing: 50s}
