# Wider spacing for each operation, which counts across movements of the other.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
events:
  - {from: "06:15", to: "07:00", min_separation: 200s, for: departures}
  - {from: "06:45", to: "07:30", min_separation: 190s, notice: 3min}
