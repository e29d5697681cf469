# Six aircraft that want the runway within five minutes, for `arrivalsim solve`. Times are seconds.
separation: kulida-2019
objective: absolute
aircraft:
  - {id: H1, category: heavy, earliest: 480, target: 600, latest: 1800}
  - {id: L1, category: light, earliest: 520, target: 640, latest: 1500}
  - {id: M1, category: medium, earliest: 560, target: 700, latest: 1900}
  - {id: L2, category: light, earliest: 650, target: 760, latest: 1600}
  # Each second that this one is late costs two and a half times as much.
  - {id: H2, category: heavy, earliest: 700, target: 820, latest: 2000, late_cost: 2.5}
  - {id: M2, category: medium, earliest: 780, target: 900, latest: 2100}
