# Three arrivals and three departures that all want the runway within two minutes.
separation: icao
departures: {routes: [north, south]}
aircraft:
  - {id: H1, category: heavy, earliest: 480, target: 600, latest: 1800}
  - {id: M1, category: medium, earliest: 600, target: 640, latest: 1800}
  - {id: M2, category: medium, earliest: 650, target: 700, latest: 1800}
  - {id: D1, category: medium, operation: departure, route: north, target: 610, latest: 1800}
  - {id: D2, category: heavy, operation: departure, route: north, target: 620, latest: 1800}
  - {id: D3, category: medium, operation: departure, route: south, target: 660, latest: 1800}
