separation: {scheme: icao, radar_minimum: 2.5, speeds: {light: 90}, occupancy: {heavy: 1min}, buffer: 5s}
traffic:
  file: arrivals.csv
  columns: {time: Scheduled, type: Aircraft}
  types: {F18: medium}
  unknown_type: skip
  date_order: dmy
  timezone: Asia/Tokyo
  day_starts: 04:00
policies: [{name: cps2, use: exact, max_shift: 2}]
#set policies=[swap, cps2]
