# yaml-language-server: $schema=../scenario.schema.json
# How much of the gain from sequencing is left when the planner's information is poor?
# Compare with a run that adds --set uncertainty=null.
days: 200
separation: icao
traffic:
  mix: {light: 0.1, medium: 0.6, heavy: 0.3}
  periods:
    - {from: "06:00", to: "14:00", load: 0.85}
uncertainty:
  eta_sd: 60s  # error in a target as estimated 30 minutes ahead
  spacing_sd: 10s  # error in meeting a planned time
  pop_ups: 0.05  # share of flights that appear only 10 minutes ahead
  go_arounds: 0.003  # share of approaches that fail
policies:
  - fcfs
  - swap
  - {name: cps2, use: exact, max_shift: 2}  # the best order that moves no flight more than two places
