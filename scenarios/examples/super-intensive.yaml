# yaml-language-server: $schema=../scenario.schema.json
# An overloaded runway: 125% of what it can land in first-come order.
# The queue grows until flights divert, so compare diversions before delays.
days: 100
separation: kulida-2019
traffic:
  mix: {light: 1, medium: 1, heavy: 1}  # weights, so a third each
  periods:
    - {from: "08:00", to: "14:00", intensity: super-intensive}
policies: [fcfs, swap]  # the first is the baseline
