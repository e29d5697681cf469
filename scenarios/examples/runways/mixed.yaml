# yaml-language-server: $schema=../../scenario.schema.json
# Far parallels that both take both operations. Each flight uses the one where it could go sooner.
extends: segregated.yaml
runways:
  north: {use: both}
  south: {use: both}
