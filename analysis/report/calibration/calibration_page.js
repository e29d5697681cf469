// The report of `calibrate`: how far the fitted scenario can be believed.
/* exported drawCalibrationPage */

/** @param {string} operation @param {SideScores} side @param {string} heading */
function scoreTable(operation, side, heading) {
  const scores = [side.known, side.blind];
  const error = (/** @type {number} */ mean) =>
    side.observed_mean > 0 ? `${signed(100 * (mean / side.observed_mean - 1))}%` : missing;
  return element("div", "", [
    element("p", "", [element("strong", "", [heading]),
      `: ${counted(side.dates, "date")}, ${fixed(side.flights)} ${operation}`]),
    table(["", ...seriesNames.map((name, index) => policyLabel(capitalised(name), index))], [
      ["Mean delay (s)", fixed(side.observed_mean), ...scores.map(({mean}) => fixed(mean))],
      ["Off by", "", ...scores.map(({mean}) => error(mean))],
      ["Follows the days", "", ...scores.map((score) => fixed(score.daily_correlation, 2))],
      ["Follows the hours", "", ...scores.map((score) => fixed(score.hourly_correlation, 2))],
    ]),
  ]);
}

/** @param {[string, OperationScores][]} operations @param {boolean} hasWeather */
function addScores(operations, hasWeather) {
  /** @param {string} name @param {string} text */
  const meaning = (name, text) => element("p", "", [element("strong", "", [name]), text]);
  addSection("scores", "Two scores, for two questions", [
    element("div", "charts", [
      meaning("Known", " is told how wide each date's gaps were, from that date's own movements. Go by it " +
        "when you ask: what if we had sequenced or scheduled those days differently?"),
      meaning("Blind", ` has the date's flights${hasWeather ? " and weather" : ""}, but only what was ` +
        "fitted for the airport. Go by it when you ask: can this forecast a day?"),
    ]),
    ...operations.map(([operation, scores]) => element("div", "charts", [
      scoreTable(operation, scores.held_out, "Held out"),
      scoreTable(operation, scores.fit, "Fitted, so no test"),
    ])),
    note("“Follows” is the correlation with the observed means: 1 is perfect, 0 is no better than a guess, " +
      "and below 0 takes good days for bad. It counts dates with over 50 flights and hours with 5 or more, " +
      "and needs three of them."),
  ]);
}

/** @param {CalibrationData["validation"]} validation */
function addFit(validation) {
  const {stretch, matched_stretch: matched, policy, passes, by_runway: runways = []} = validation;
  const {pressure_stretch: tight, weather} = validation;
  const inQueue = tight ? ` with nobody waiting, or by ${brief(tight, 5)} in a long queue` : "";
  const sentences = [
    `Every separation is multiplied by ${brief(stretch, 5)}${inQueue}, and again by a factor for each date.`,
    ...weather ? [`The headwind on final is ${brief(weather.wind_aloft)} times that at the surface.`] : [],
    `Together they give ${policy} the mean delay that was observed on the fitted dates.`,
    "A flight's delay is its time from entry to the runway, less the time that the quickest tenth of " +
    "flights like it took.",
  ];
  if (stretch < matched && !tight) {
    sentences.push(`The usual date has ${brief(matched, 5)}, but that overloads the busiest dates, so the ` +
      "stretch is lower and the factors higher.");
  }
  if (passes > 1) sentences.push(`Part of a day is left to chance, so each date was flown ${passes} times.`);
  const section = addSection("fit", "What was fitted", [element("p", "", [sentences.join(" ")])]);
  if (weather && !weather.wind) section.append(element("p", "", [weatherRecordText(weather)]));
  if (runways.length > 1) {
    section.append(
      table(["Runway", "Gaps in a queue, on the fitted dates", "Those gaps over their separations"],
        runways.map((one) => [one.runway, fixed(one.queued_gaps), fixed(one.gap_ratio, 2)])),
      note("Gaps are measured on each runway by itself. One stretch then serves all, so it flatters a " +
        "runway whose gaps are wider than the others'."));
  }
  addFactorChart(section, validation);
}

/** @param {CalibrationData} data */
function drawCalibrationPage({validation}) {
  const {arrivals, departures, verdict, warnings} = validation;
  const operations = /** @type {[string, OperationScores][]} */ (
    Object.entries({arrivals, departures}).filter(([, scores]) => scores));
  startPage("calibration", validation.scenario, [`stretch ${fixed(validation.stretch, 3)}`,
    `fitted on the dates up to ${validation.fit_until}`, `under ${validation.policy}`]);
  addSection("finding", "", [
    element("div", "finding whole", [element("p", "verdict", [verdict])]),
    element("ul", "caveats", warningItems(warnings)),
  ]);
  addScores(operations, validation.weather !== undefined);
  for (const [operation, scores] of operations) {
    const section = addSection(operation, `Observed against simulated ${operation}`);
    addDateChart(section, operation, scores);
    const pair = addChartGrid(section);
    addHourChart(pair, operation, scores);
    addSpreadChart(pair, operation, scores);
  }
  addFit(validation);
  addSection("next", "Ask a what-if", [
    element("p", "", [`arrivalsim ${validation.version} wrote the fitted scenario into this folder, with ` +
      "every date. The first command flies those days with a twentieth more traffic, and the second flies " +
      "them blind."]),
    listing("arrivalsim run scenario.yaml --set scale=1.05\n" +
      "arrivalsim run scenario.yaml --set conditions.by_date=null"),
  ]);
}
