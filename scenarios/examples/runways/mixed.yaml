# yaml-language-server: $schema=../../scenario.schema.json
# Far parallels that both take both operations. Each flight uses the one where it could go sooner.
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
  north: {use: both}
  south: {use: both}
