# yaml-language-server: $schema=../scenario.schema.json
# Twenty mornings at a made-up airport, as its radar might have logged them. For `arrivalsim calibrate`.
separation: icao
traffic:
  file: observed.csv
  columns: {id: flight, entry: entered, actual: landed, bearing: bearing}
policies: [fcfs, exact]
