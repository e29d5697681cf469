# yaml-language-server: $schema=../../scenario.schema.json
# RECAT-EU's six wake categories in place of ICAO's four.
extends: today.yaml
name: recat
separation: recat-eu
