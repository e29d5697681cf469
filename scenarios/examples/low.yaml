# yaml-language-server: $schema=../scenario.schema.json
# Light traffic: 60% of what the runway can land in first-come order.
# Queues are short and rare, so a policy has little to reorder.
days: 100
separation: kulida-2019
traffic:
  mix: {light: 1, medium: 1, heavy: 1}  # weights, so a third each
  periods:
    - {from: "08:00", to: "14:00", intensity: low}
policies: [fcfs, swap]  # the first is the baseline
