# yaml-language-server: $schema=../scenario.schema.json
# A made-up hub whose arrivals come down four routes, and hold in their stacks at the morning peak.
days: 200
separation: icao
window: {max_delay: 1h}
traffic:
  mix: {light: 1, medium: 15, heavy: 4}
  periods:
    - {from: "06:00", to: "07:00", rate: 26}
    - {from: "07:00", to: "10:00", rate: 37}
    - {from: "10:00", to: "17:00", rate: 26}
    - {from: "17:00", to: "20:00", rate: 34}
    - {from: "20:00", to: "23:00", rate: 16}
airspace:
  routes:
    ALDER: {share: 35, time: 12min, bearing: 50, levels: 8}
    BIRCH: {share: 25, time: 11min, bearing: 135, levels: 7}
    CEDAR: {share: 20, time: 14min, bearing: 225, levels: 7}
    ELDER: {share: 20, time: 14min, bearing: 315, levels: 7}
policies: [fcfs, swap, exact]
