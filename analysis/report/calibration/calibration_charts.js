// Observed against simulated delay: by date, by hour of the day, and as distributions.
/* exported addDateChart, addHourChart, addSpreadChart, addFactorChart */

/** @type {SeriesName[]} */
const seriesNames = ["observed", "known", "blind"];

/**
 * Shades the dates from the first that is held out, and names both sides.
 * @param {number} first
 * @returns {ChartPlugin}
 */
function heldOutShade(first) {
  return {
    id: "held-out",
    beforeDatasetsDraw({ctx: pen, chartArea: {left, top, width, height}, scales}) {
      const split = scales.x.getPixelForValue(first - 0.5);
      pen.save();
      pen.fillStyle = "#f2c94c26";
      pen.fillRect(split, top, left + width - split, height);
      pen.fillStyle = neutral.quiet;
      pen.font = `12px ${Chart.defaults.font.family}`;
      pen.textBaseline = "top";
      if (left + width - split > 60) pen.fillText("held out", split + 6, top + 4);
      pen.textAlign = "right";
      if (split - left > 45) pen.fillText("fitted", split - 6, top + 4);
      pen.restore();
    },
  };
}

/**
 * One line each for the observed, known and blind means of `rows`.
 * @template {MeanDelays} Row
 * @param {Row[]} rows
 * @param {(row: Row, index: number) => number} place
 * @param {(row: Row) => string} name
 */
function meanDelayLines(rows, place, name) {
  return seriesNames.map((series, index) => ({
    ...policyLine(index),
    ...rows.length > 70 ? {pointRadius: 0, borderWidth: 1.25} : {},
    label: series,
    data: rows.map((row, at) => ({x: place(row, at), y: row[series], detail: [
      `${name(row)}, ${counted(row.flights, "flight")}`,
      ...seriesNames.map((each) => `${each}: ${fixed(row[each])} s`)]})),
  }));
}

/** @param {HTMLElement} parent @param {string} operation @param {OperationScores} scores */
function addDateChart(parent, operation, {by_date: rows}) {
  addFigure(parent, {
    id: `${operation}-by-date`,
    title: `Mean delay of ${operation}, by date`,
    datasets: meanDelayLines(rows, (_, index) => index, ({date}) => date),
    x: dateAxis(rows.map(({date}) => date)),
    y: linearAxis("Mean delay (s)", {beginAtZero: true, grace: "8%"}),
    plugins: [heldOutShade(rows.findIndex((row) => row.held_out))],
    height: 360,
    remark: "A good model rises and falls with the observed line on the shaded dates, which it never saw.",
  });
}

/** @param {HTMLElement} parent @param {string} operation @param {OperationScores} scores */
function addHourChart(parent, operation, {by_hour: hours}) {
  // A stray flight at night would set the scale.
  const most = hours.reduce((high, {flights}) => Math.max(high, flights), 0);
  const rows = hours.filter(({flights}) => flights >= most / 50);
  addFigure(parent, {
    id: `${operation}-by-hour`,
    title: `Mean delay of ${operation}, by hour of the day`,
    datasets: meanDelayLines(rows, ({hour}) => hour, ({hour}) => `From ${clock(3600 * hour)}`),
    x: wholeAxis("Hour of the target", {
      min: rows[0].hour - 0.5,
      max: rows[rows.length - 1].hour + 0.5,
      ticks: {callback: (/** @type {number} */ hour) => clock(3600 * (hour % 24))},
    }),
    y: linearAxis("Mean delay (s)", {beginAtZero: true}),
    remark: "On held-out dates. An hour with under a fiftieth of the busiest hour's flights is left out.",
  });
}

/** @param {HTMLElement} parent @param {string} operation @param {OperationScores} scores */
function addSpreadChart(parent, operation, {share_over_minutes: shares}) {
  const datasets = seriesNames.map((series, index) => ({
    ...policyLine(index),
    ...shares[series].length > 2 ? {pointRadius: 0} : {},
    label: series,
    data: shares[series].map((share, minutes) => ({x: minutes, y: 100 * share,
      detail: [series, `${percent(share)} waited more than ${minutes} min`]}))
      .filter(({x, y}) => x === 0 || y >= 0.1),
  }));
  addFigure(parent, {
    id: `${operation}-spread`,
    title: `${capitalised(operation)} delayed by more than x`,
    datasets,
    x: wholeAxis("Delay x (min)", {min: 0}),
    y: logPercentAxis("Flights (%, log scale)", datasets),
    remark: "On held-out dates. Observed delay also holds what wind, routing and taxiing add or save, " +
      "which the model can only give as queueing.",
  });
}

/** @param {HTMLElement} parent @param {CalibrationData["validation"]} validation */
function addFactorChart(parent, {factors, stretch, fit_until: fitUntil}) {
  const dates = Object.keys(factors);
  /** @param {number} index @param {string} label @param {(date: string) => number} value */
  const line = (index, label, value) => ({
    ...policyLine(index),
    ...index === 2 || dates.length > 70 ? {pointRadius: 0} : {},
    label,
    data: dates.map((date, x) => ({x, y: value(date), detail: [date, `${label}: ${fixed(value(date), 3)}`]})),
  });
  addFigure(parent, {
    id: "stretch-by-date",
    title: "The stretch of each date",
    datasets: [line(1, "known", (date) => stretch * factors[date]), line(2, "blind", () => stretch)],
    x: dateAxis(dates),
    y: linearAxis("Times the least separations", {grace: "8%"}),
    plugins: [heldOutShade(dates.findIndex((date) => date > fitUntil))],
    remark: "A date's own comes from the gaps between its movements while flights were queueing. Wind and " +
      "low visibility raise it.",
  });
}
