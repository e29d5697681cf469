# yaml-language-server: $schema=../../scenario.schema.json
# Parallels under 2,500 ft apart, which wake rules treat as one runway. A take-off need not wait for a landing
# to leave the other runway, but must be as far ahead of the next landing as on one.
extends: segregated.yaml
runways:
  north: null  # takes the base's runway away
  south: null
  outer: {use: arrivals}
  inner: {use: departures}
between_runways:
  - {runways: [outer, inner], landing_landing: same, takeoff_landing: same, takeoff_takeoff: same}
