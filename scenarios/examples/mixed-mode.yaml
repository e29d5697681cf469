# A made-up airport whose one runway takes both landings and take-offs. The aircraft that stayed overnight
# leave in a morning wave, come back around midday, go out again, and are home by late evening.
days: 200
separation: icao
policies: [tower, swap, exact]
traffic:
  mix: {medium: 88, heavy: 12}
  periods:
    - {from: "06:00", to: "09:00", rate: 12}
    - {from: "09:00", to: "13:00", rate: 22}
    - {from: "13:00", to: "17:00", rate: 17}
    - {from: "17:00", to: "21:00", rate: 21}
    - {from: "21:00", to: "23:00", rate: 19}
departures:
  routes: {north: 3, south: 2}
  periods:
    - {from: "06:00", to: "09:00", rate: 28}
    - {from: "09:00", to: "13:00", rate: 19}
    - {from: "13:00", to: "17:00", rate: 23}
    - {from: "17:00", to: "21:00", rate: 14}
    - {from: "21:00", to: "22:00", rate: 6}
