# A closure for departures alone that is known all day, and one at short notice.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
events:
  - {from: "06:00", to: "06:30", runway: closed, for: departures}
  - {from: "07:10", to: "07:25", runway: closed, for: departures, notice: 2min}
