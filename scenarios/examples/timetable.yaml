# yaml-language-server: $schema=../scenario.schema.json
# Two mornings of an invented timetable. `arrivalsim init FILE` drafts such a scenario for your own.
days: 100  # goes round the two dates; leave it out to run each once
separation: icao
traffic:
  file: arrivals.csv  # relative to this file
  columns: {id: Flight, time: Scheduled, type: Aircraft}
  where: {Direction: arrival}  # the file lists departures too
  lateness_sd: 6min  # flights are not punctual: move each target, afresh each day
policies: [fcfs, swap]
