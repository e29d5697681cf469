# yaml-language-server: $schema=../../scenario.schema.json
# Tools that let controllers space flights closer to the rules' least.
extends: today.yaml
name: tighter-spacing
conditions: {stretch: 1.05}
