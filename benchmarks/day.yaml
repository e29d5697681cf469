# The day that speed and intervals are measured on: 18 hours at nine tenths of capacity.
name: benchmark
days: 1000
traffic:
  mix: {light: 20, medium: 55, heavy: 25}
  periods: [{from: "05:00", to: "23:00", load: 0.9}]
