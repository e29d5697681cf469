# Times at the stand, with luck by id.
separation: icao
draws: by-id
uncertainty: {eta_sd: 1min, go_arounds: 0.1}
traffic: {file: own-windows.csv, taxi: 7min, lateness_mean: -2min, lateness_sd: 3min}
departures: {periods: [{from: "06:00", to: "06:30", rate: 20}], lateness_mean: 5min}
