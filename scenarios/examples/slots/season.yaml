# The mornings of a made-up summer season, at times on the stand. Try the requests beside it with
#   arrivalsim slots season.yaml --wishlist wishlist.csv --max-mean-delay 4min
separation: icao
conditions: {stretch: 1.2}
policies: [tower]
draws: by-id

traffic:
  file: schedule.csv
  columns: {weekdays: days, first_date: from, last_date: until}
  where: {movement: A}
  taxi: 6min
  lateness_mean: -2min
  lateness_sd: 10min

departures:
  file: schedule.csv
  columns: {weekdays: days, first_date: from, last_date: until}
  where: {movement: D}
  routes: [NORTH, SOUTH]
  taxi: 14min
  lateness_mean: 5min
  lateness_sd: 8min
