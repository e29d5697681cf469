# yaml-language-server: $schema=../../scenario.schema.json
# Segregated parallels that change places at 15:00. Both land in the first hour, and at other times the one for
# departures takes an arrival that would wait over 8 minutes. One is closed for an inspection at noon.
days: 200
separation: icao
policies: [tower, swap]
traffic:
  mix: {medium: 85, heavy: 15}
  periods:
    - {from: "06:00", to: "10:00", rate: 38}
    - {from: "10:00", to: "22:00", rate: 32}
departures:
  routes: [east, west]
  periods:
    - {from: "06:00", to: "10:00", rate: 32}
    - {from: "10:00", to: "22:00", rate: 26}
runways:
  north: {use: arrivals, names: [09L, 27R], overflow: 8min}
  south: {use: departures, names: [09R, 27L], overflow: 8min}
runway_modes:
  - {from: "06:00", to: "07:00", use: {south: both}}
  - {from: "15:00", to: "05:00", use: {north: departures, south: arrivals}}
events:
  - {from: "12:00", to: "12:15", runway: closed, runways: [north]}
