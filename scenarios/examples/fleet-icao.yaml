# yaml-language-server: $schema=../scenario.schema.json
# A fleet by aircraft type, so that `arrivalsim compare` can try it under two wake schemes.
days: 500
separation: icao
traffic:
  mix: {A320: 5, B738: 3, E190: 1, B789: 1, A333: 1}
  periods:
    - {from: "05:00", to: "07:00", rate: 24, mix: {B77W: 3, B789: 3, A388: 1, A320: 3}}  # long haul comes at dawn
    - {from: "07:00", to: "10:00", rate: 36}
    - {from: "10:00", to: "22:00", rate: 28}
policies: [fcfs, swap]
