# Arrivals alone, under a table in which neighbours' gaps do not separate every pair, with early landings and events.
separation:
  categories: [jet, prop, glider, unused]
  seconds: [[90, 60, 200, 300], [60, 70, 60, 60], [60, 60, 80, 60], [60, 60, 60, 60]]
traffic:
  mix: {jet: 3, prop: 2, glider: 1}
  periods: [{from: "06:00", to: "07:30", rate: 36}]
window: {max_advance: 30s, max_delay: 12min}
planning: {horizon: 15min, freeze: 5min}
events:
  - {from: "06:20", to: "06:40", min_separation: 110s, probability: 0.5}
  - {from: "07:00", to: "07:08", runway: closed, for: arrivals, probability: 0.5, notice: 1min}
