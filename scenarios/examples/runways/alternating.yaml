# yaml-language-server: $schema=../../scenario.schema.json
# Segregated parallels that change places at 15:00. Both land in the first hour, and at other times the one for
# departures takes an arrival that would wait over 8 minutes. One is closed for an inspection at noon.
extends: segregated.yaml
traffic:
  periods:
    - {from: "06:00", to: "10:00", rate: 38}
    - {from: "10:00", to: "22:00", rate: 32}
runways:
  north: {names: [09L, 27R], overflow: 8min}
  south: {names: [09R, 27L], overflow: 8min}
runway_modes:
  - {from: "06:00", to: "07:00", use: {south: both}}
  - {from: "15:00", to: "05:00", use: {north: departures, south: arrivals}}
events:
  - {from: "12:00", to: "12:15", runway: closed, runways: [north]}
