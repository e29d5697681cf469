# yaml-language-server: $schema=../../scenario.schema.json
# A made-up airport with one busy runway. The files beside this one are options for it:
#   arrivalsim compare today.yaml option-*.yaml
days: 200
separation: icao
conditions: {stretch: 1.1}
policies: [tower]
traffic:
  mix: {A320: 10, B738: 5, E190: 2, B789: 2, A333: 1}
  periods:
    - {from: "06:00", to: "09:00", rate: 14}
    - {from: "09:00", to: "22:00", rate: 21}
departures:
  routes: [north, south]
  periods:
    - {from: "06:00", to: "09:00", rate: 27}
    - {from: "09:00", to: "22:00", rate: 18}

# A minute of a short delay in 2022, over all types of aircraft: on arrival, and while taxiing. From EUROCONTROL's
# Standard Inputs for Economic Analyses (CC BY 4.0), after the University of Westminster.
costs: {currency: EUR, arrival_minute: 84, departure_minute: 62, days_per_year: 365}
