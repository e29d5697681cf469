// Places the values of a sweep's first key along an axis.
/* exported sweepAxis */

/** @type {[RegExp, number][]} The units that a scenario accepts, in seconds. */
const durationUnits = [
  [/^ms$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
];

/**
 * The values as numbers in one unit, or null unless all are numbers or all are durations.
 * @param {string[]} values
 */
function quantitiesOf(values) {
  const read = values.map((value) => {
    const [, digits, unit] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(value.toLowerCase()) || [];
    const duration = durationUnits.find(([pattern]) => pattern.test(unit));
    return {unit, amount: Number(digits) * (duration ? duration[1] : unit ? NaN : 1)};
  });
  const amounts = read.map(({amount}) => amount);
  if (!amounts.every(Number.isFinite)) return null;
  if (read.every(({unit}) => !unit)) return {amounts, unit: ""};
  if (read.some(({unit, amount}) => !unit && amount !== 0)) return null;
  return amounts.every((seconds) => seconds % 60 === 0)
    ? {amounts: amounts.map((seconds) => seconds / 60), unit: " (min)"}
    : {amounts, unit: " (s)"};
}

/**
 * A numeric axis where a line between the values would mean something, and otherwise one of names.
 * @param {string} key
 * @param {string[]} values
 * @returns {{isNumeric: boolean, places: Map<string, number>, options: () => ChartAxis}}
 */
function sweepAxis(key, values) {
  const quantities = key === "seed" || values.length < 2 ? null : quantitiesOf(values);
  if (!quantities || new Set(quantities.amounts).size < values.length) {
    const names = values.map((value) => shortened(value, 24));
    return {
      isNumeric: false,
      places: new Map(values.map((value, index) => [value, index])),
      options: () => namedAxis(key, names, {ticks: {maxRotation: 60, autoSkip: values.length > 20}}),
    };
  }
  const {amounts, unit} = quantities;
  const axis = amounts.every(Number.isInteger) ? wholeAxis : linearAxis;
  return {
    isNumeric: true,
    places: new Map(values.map((value, index) => [value, amounts[index]])),
    options: () => axis(key + unit),
  };
}
