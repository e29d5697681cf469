# yaml-language-server: $schema=../../scenario.schema.json
# Dependent approaches to parallels. Each side's routes keep to their own runway, and neighbours on the two
# finals stay 1.5 NM apart on the diagonal, which is about 36 s.
days: 200
separation: icao
policies: [tower, swap]
traffic:
  mix: {medium: 85, heavy: 15}
  periods:
    - {from: "06:00", to: "10:00", rate: 62}
    - {from: "10:00", to: "22:00", rate: 56}
airspace:
  routes:
    ALDER: {share: 30, bearing: 50}
    BIRCH: {share: 25, bearing: 135}
    CEDAR: {share: 20, bearing: 225}
    ELDER: {share: 25, bearing: 315}
runways:
  north: {use: arrivals, routes: [ALDER, ELDER]}
  south: {use: arrivals, routes: [BIRCH, CEDAR]}
between_runways:
  - {runways: [north, south], landing_landing: 36s}
