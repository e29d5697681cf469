# More than the runway can take, so that arrivals divert and departures are cancelled.
separation: icao
traffic:
  mix: {light: 1, medium: 6, heavy: 2}
  periods: [{from: "06:00", to: "08:00", rate: 19}]
departures:
  periods: [{from: "06:00", to: "08:00", rate: 19}]
  max_delay: 30min
scale: 1.5
window: {max_delay: 10min}
planning: {horizon: 15min, freeze: 5min}
