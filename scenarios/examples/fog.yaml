# yaml-language-server: $schema=../scenario.schema.json
# A foggy morning. Low visibility widens every gap, and the queue outlasts the fog.
days: 200
separation: icao
traffic:
  mix: {light: 0.05, medium: 0.7, heavy: 0.25}
  periods:
    - {from: "06:00", to: "12:00", load: 0.75}
events:
  # Forecast, so the planner knows of it from the start of the day.
  - {from: "06:00", to: "08:30", min_separation: 150s}
  # On three days in ten it lingers, which becomes clear only shortly before.
  - {from: "08:30", to: "09:30", min_separation: 150s, probability: 0.3, notice: 20min}
policies: [fcfs, swap]
