# yaml-language-server: $schema=../../scenario.schema.json
# Another route out, so that more take-offs diverge.
extends: today.yaml
name: third-route
departures:
  routes: [north, south, west]
