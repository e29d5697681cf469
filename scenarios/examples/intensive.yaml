# yaml-language-server: $schema=../scenario.schema.json
# A busy runway: 95% of what it can land in first-come order.
# Queues form and clear all day, and the order of landings starts to matter.
days: 100
separation: kulida-2019
traffic:
  mix: {light: 1, medium: 1, heavy: 1}  # weights, so a third each
  periods:
    - {from: "08:00", to: "14:00", intensity: intensive}
policies: [fcfs, swap]  # the first is the baseline
