# On three days in a hundred, two hours are lost at short notice. Those days give over a third of all delay.
days: 5000
separation: icao
policies: [fcfs]
window: {max_delay: 4h}
traffic:
  periods:
    - {from: "06:00", to: "22:00", rate: 26}
  mix: {medium: 17, heavy: 3}
events:
  - {runway: closed, from: "08:00", to: "10:00", notice: 10min, probability: 0.03}
