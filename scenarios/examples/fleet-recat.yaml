# yaml-language-server: $schema=../scenario.schema.json
# The flights of fleet-icao.yaml under RECAT-EU.
extends: fleet-icao.yaml
separation: recat-eu
