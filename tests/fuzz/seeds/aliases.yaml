name: "a\t\"b\" \xE9"
separation: {categories: [jet, "a: b"], seconds: [&row [60, 2min], *row]}
traffic:
  periods:
    - &peak {from: 0600, to: 07:00, rate: 40}
    - {<<: *peak, from: 8:00 PM, to: 26:00}
policies: [fcfs, {name: cps2, use: exact, effort: 1e-5}]
#set policies.0.max_shift=2
