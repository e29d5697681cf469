# yaml-language-server: $schema=../scenario.schema.json
# The runway closes for 20 minutes at the morning peak, on one day in four.
days: 200
separation: icao
traffic:
  mix: {light: 0.05, medium: 0.7, heavy: 0.25}
  periods:
    - {from: "06:00", to: "07:30", load: 0.6}
    - {from: "07:30", to: "09:30", load: 0.95}
    - {from: "09:30", to: "12:00", load: 0.6}
events:
  # The notice is shorter than the freeze, so flights that were already settled are planned again.
  - {from: "08:10", to: "08:30", runway: closed, probability: 0.25, notice: 5min}
policies: [fcfs, swap]
