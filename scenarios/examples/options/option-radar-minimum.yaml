# yaml-language-server: $schema=../../scenario.schema.json
# A radar minimum of 2.5 NM on final approach, in place of 3.
extends: today.yaml
name: radar-minimum
separation: {radar_minimum: 2.5}
