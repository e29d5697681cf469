# yaml-language-server: $schema=../../scenario.schema.json
# Five per cent more flights, and nothing built.
extends: today.yaml
name: growth
scale: 1.05
