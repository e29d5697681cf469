# yaml-language-server: $schema=../../scenario.schema.json
# Runways that cross. A flight must be past the crossing before the other's roll begins, or before it is over
# the threshold. These gaps are made up: time them at your airport.
extends: segregated.yaml
runways:
  north: null
  south: null
  main: {use: arrivals}
  cross: {use: departures}
between_runways:
  - {runways: [main, cross], landing_takeoff: 30s, takeoff_landing: 50s}
