// The kinds of axis. Each takes a title that names its unit.
/* exported linearAxis, wholeAxis, changeAxis, logPercentAxis, namedAxis, dateAxis */

/** @param {string} title @param {ChartAxis} options @returns {ChartAxis} */
function linearAxis(title, options = {}) {
  return {
    type: "linear",
    title: {display: title !== "", text: title},
    grid: {color: neutral.grid, borderColor: neutral.line},
    ...options,
    ticks: {
      maxRotation: 0,
      maxTicksLimit: 9,
      autoSkipPadding: 12,
      includeBounds: false,
      callback: (/** @type {number} */ value) => brief(value, 12),
      ...options.ticks,
    },
  };
}

/** @param {string} title @param {ChartAxis} options */
function wholeAxis(title, options = {}) {
  return linearAxis(title, {...options, ticks: {precision: 0, ...options.ticks}});
}

/**
 * Always shows zero, and rules it.
 * @param {string} title
 * @param {ChartAxis} options
 */
function changeAxis(title, options = {}) {
  /** @param {{tick?: {value: number}}} line */
  const color = ({tick}) => tick && tick.value === 0 ? neutral.quiet : neutral.grid;
  return linearAxis(title, {beginAtZero: true, grid: {color, borderColor: neutral.line}, ...options});
}

/**
 * Whole decades, from 100% down past the least of `datasets`.
 * @param {string} title
 * @param {ChartDataset[]} datasets
 */
function logPercentAxis(title, datasets) {
  const least = datasets.flatMap(({data}) => data).reduce((low, {y}) => y ? Math.min(low, y) : low, 10);
  const lowest = Math.floor(Math.log10(least));
  return linearAxis(title, {
    type: "logarithmic",
    min: 10 ** lowest,
    max: 100,
    ticks: {autoSkip: false, maxTicksLimit: undefined},
    afterBuildTicks: (scale) => {
      scale.ticks = Array.from({length: 3 - lowest}, (_, step) => ({value: 10 ** (lowest + step)}));
    },
  });
}

/**
 * Name k stands at the value k.
 * @param {string} title
 * @param {(string | string[])[]} names
 * @param {ChartAxis} options
 */
function namedAxis(title, names, options = {}) {
  return linearAxis(title, {
    min: -0.5,
    max: names.length - 0.5,
    offset: false,
    grid: {display: false, borderColor: neutral.line},
    afterBuildTicks: (scale) => {
      scale.ticks = names.map((_, value) => ({value}));
    },
    ...options,
    ticks: {maxTicksLimit: undefined, callback: (/** @type {number} */ at) => names[at], ...options.ticks},
  });
}

/**
 * Dates stand side by side, even where the file skips some.
 * @param {string[]} dates
 */
function dateAxis(dates) {
  return wholeAxis("Date", {
    min: -0.5,
    max: dates.length - 0.5,
    grid: {display: false, borderColor: neutral.line},
    ticks: {
      // A phone has room for the first and the last.
      ...window.innerWidth < 500 ? {stepSize: Math.max(1, dates.length - 1), autoSkip: false} : {},
      maxTicksLimit: 12,
      autoSkipPadding: 12,
      callback: (/** @type {number} */ index) => dates[index],
    },
  });
}
