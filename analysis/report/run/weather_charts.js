// The weather of each date, beside that date's delay.
/* exported addWeatherByDate */

/** @typedef {"low_visibility_minutes" | "crosswind_minutes" | "unreported_minutes"} WeatherTime */

/** @type {[WeatherTime, string, string][]} */
const weatherTimeLooks = [["low_visibility_minutes", "low visibility", "#8d99a6"],
  ["crosswind_minutes", "a runway closed by crosswind", "#b4451a"],
  ["unreported_minutes", "gap in the reports", "#e3d9b8"]];

/** @param {WeatherDate} date */
function weatherLines(date) {
  return [`Headwind ${fixed(date.surface_headwind)} kt, strongest wind ${fixed(date.strongest_wind)} kt`,
    ...weatherTimeLooks.flatMap(([time, label]) =>
      date[time] > 0 ? [`${capitalised(label)}: ${fixed(date[time] / 60, 1)} h`] : [])];
}

/**
 * Shades the dates that had low visibility or a closure, so that the eye can follow them from chart to chart.
 * @param {WeatherDate[]} dates
 * @returns {ChartPlugin}
 */
function badDateShade(dates) {
  return {
    id: "bad-dates",
    beforeDatasetsDraw({ctx: pen, chartArea: {top, height}, scales: {x}}) {
      pen.save();
      dates.forEach((date, index) => {
        if (date.low_visibility_minutes + date.crosswind_minutes === 0) return;
        pen.fillStyle = date.crosswind_minutes > 0 ? "#b4451a1f" : "#8d99a633";
        const left = x.getPixelForValue(index - 0.5);
        pen.fillRect(left, top, x.getPixelForValue(index + 0.5) - left, height);
      });
      pen.restore();
    },
  };
}

/**
 * One of a stack of charts whose dates line up.
 * @param {HTMLElement} parent
 * @param {WeatherDate[]} dates
 * @param {Omit<Figure, "x" | "y">} figure
 * @param {string} quantity
 */
function addAlignedFigure(parent, dates, figure, quantity, stacked = false) {
  const width = (/** @type {ChartScale} */ scale) => Object.assign(scale, {width: 72});
  const names = dateAxis(dates.map(({date}) => date));
  addFigure(parent, {
    height: 220,
    isAligned: true,
    isWide: dates.length > 45,
    plugins: [badDateShade(dates)],
    ...figure,
    x: {...names, offset: false, stacked, ticks: {...names.ticks, align: "inner"}},
    y: linearAxis(quantity, {beginAtZero: true, grace: "5%", stacked, afterFit: width}),
  });
}

/**
 * @param {HTMLElement} parent
 * @param {WeatherDate[]} dates
 * @param {View} view
 * @param {Daily} daily
 * @param {"mean_delay" | "lost"} figure
 */
function addResultByDate(parent, dates, {policies, words}, daily, figure) {
  const isDelay = figure === "mean_delay";
  const write = (/** @type {number} */ y) => isDelay ? `${fixed(y)} s` : `${brief(y)} ${words.diverted}`;
  addAlignedFigure(parent, dates, {
    id: `${words.id}weather-${isDelay ? "delay" : "losses"}`,
    title: `${isDelay ? `Mean ${words.delay}` : `${capitalised(words.diverted)} ${words.flight}s`} by date`,
    datasets: policies.map(({name}, index) => ({
      ...policyLine(index),
      ...dates.length > 70 ? {pointRadius: 0, borderWidth: 1.25} : {},
      label: name,
      clip: false,
      data: (daily.policies[index].by_date || []).map(({[figure]: y}, x) => ({x, y,
        detail: [dates[x].date, `${name}: ${y === null ? missing : write(y)}`, ...weatherLines(dates[x])]})),
    })),
  }, isDelay ? "Mean delay (s)" : "Flights a day");
}

/**
 * @param {HTMLElement} parent
 * @param {WeatherDate[]} dates
 * @param {View[]} views
 * @param {(view: View) => Daily} dailyOf
 */
function addWeatherByDate(parent, dates, views, dailyOf) {
  for (const view of views) addResultByDate(parent, dates, view, dailyOf(view), "mean_delay");
  addWindAndFog(parent, dates);
  for (const view of views.filter(({policies}) => policies.some(({diverted}) => diverted > 0))) {
    addResultByDate(parent, dates, view, dailyOf(view), "lost");
  }
}

/** @param {HTMLElement} parent @param {WeatherDate[]} dates */
function addWindAndFog(parent, dates) {
  /** @param {(date: WeatherDate) => number} value */
  const points = (value) =>
    dates.map((date, x) => ({x, y: value(date), detail: [date.date, ...weatherLines(date)]}));
  const isShaded = dates.some((date) => date.low_visibility_minutes + date.crosswind_minutes > 0);
  addAlignedFigure(parent, dates, {
    id: "weather-wind",
    title: "Wind at the surface by date",
    datasets: [
      {label: "strongest wind or gust", borderColor: "#1d4e70", borderWidth: 1.25, pointRadius: 0,
        data: points((date) => date.strongest_wind)},
      {label: "mean headwind", type: "bar", backgroundColor: "#6aa5c8", maxBarThickness: 30,
        data: points((date) => date.surface_headwind)},
    ],
    remark: "The weather is over the hours of the traffic. The headwind is in the direction in use." +
      (isShaded ? " Shaded dates had low visibility (grey) or a runway closed by the wind (red)." : ""),
  }, "Knots");
  const times = weatherTimeLooks.filter(([time]) => dates.some((date) => date[time] > 0));
  if (times.length === 0) return;
  addAlignedFigure(parent, dates, {
    id: "weather-hours",
    title: `Hours of ${listed(times.map(([time]) => ({low_visibility_minutes: "low visibility",
      crosswind_minutes: "closure", unreported_minutes: "missing reports"})[time]))} by date`,
    datasets: times.map(([time, label, backgroundColor]) =>
      ({label, type: "bar", backgroundColor, maxBarThickness: 30, data: points((date) => date[time] / 60)})),
    plugins: [],
  }, "Hours", true);
}
