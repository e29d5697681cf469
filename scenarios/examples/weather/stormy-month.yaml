# One runway through a made-up January: three gales, two of which close it, and three foggy mornings.
separation: {scheme: recat-eu, radar_minimum: 2.5, time_based: true}
conditions: {stretch: 1.3, pressure: {stretch: 1.1}}
runways:
  main: {heading: 270, max_crosswind: 35kt}
weather: {file: metars.txt, station: XMPL}
flow_control: {max_holding: 15min, cancel_after: 2h}
policies: [tower, swap]
traffic:
  timezone: Europe/London
  mix: {A320: 6, B738: 2, E190: 1, B789: 1}
  periods:
    - {from: "06:00", to: "22:00", rate: 18}
departures:
  periods:
    - {from: "06:00", to: "22:00", rate: 18}
