# Flights of both operations with windows of their own, which lateness can make them miss.
separation: icao
traffic: &flights
  file: own-windows.csv
  columns: {earliest: earliest, latest: latest}
  lateness_sd: 2min
departures: *flights
uncertainty: {eta_sd: 40s}
