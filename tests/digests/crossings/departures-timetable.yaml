# Both operations from one file, with lateness, copied flights and a stretch for each date.
separation: icao
traffic:
  file: ../../../scenarios/examples/arrivals.csv
  columns: {id: Flight, time: Scheduled, type: Aircraft}
  where: {Direction: arrival}
  lateness_sd: 4min
departures:
  file: ../../../scenarios/examples/arrivals.csv
  columns: {id: Flight, time: Scheduled, type: Aircraft}
  where: {Direction: departure}
  scale: 3.5
conditions: {stretch: 1.1, by_date: {2030-06-04: 1.2}}
