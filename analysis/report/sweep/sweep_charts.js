// A sweep's curves against its first key, with a panel for each combination of the other keys.
/* exported settingsText, sweepPolicyNames, addSweepCharts */

/**
 * One policy's figure at one point.
 * @typedef {{label: string, policy: string, y: number | null, interval: Interval | null}} Reading
 *
 * @typedef {object} Measure
 * @property {string} id
 * @property {string} heading
 * @property {string} axisTitle
 * @property {string} absence What to say if there is nothing to draw.
 * @property {(point: SweepPoint) => Reading[]} read
 * @property {(y: number, interval: Interval | null) => string} write
 * @property {boolean} [isChange]
 */

const mostPanels = 24;

/** @param {SweepPoint} point @returns {Reading[]} */
function meanReadings({policies}) {
  return policies.map(({name, delay}) =>
    ({label: name, policy: name, y: delay.mean, interval: delay.mean_ci95}));
}

/** @param {SweepView} sweep @returns {Measure[]} */
function sweepMeasures({points, words}) {
  const leading = leadingView({...points[0], words}).words.delay;
  const asLeading = (/** @type {SweepPoint} */ point) => leadingView({...point, words});
  /** @type {Measure} */
  const mean = {
    id: `${words.id}delay`,
    heading: `Mean ${words.delay}${words.leadsWithLosses ? ` of the flights that ${words.land}` : ""}`,
    axisTitle: "Mean delay (s)",
    absence: `No flight ${words.lands} at any point.`,
    read: meanReadings,
    write: (y, interval) => secondsText(y, interval),
  };
  const withLosses = {...mean, id: `${words.id}delay-with-losses`, heading: `Mean ${leading}`,
    read: (/** @type {SweepPoint} */ point) => meanReadings(asLeading(point))};
  /** @type {Measure} */
  const fuel = {
    id: "fuel",
    heading: "Fuel burnt by delay",
    axisTitle: "Fuel (kg a day)",
    absence: "The categories have no rates of fuel.",
    read: ({policies}) => policies.map(({name, fuel_per_day: y = null, fuel_per_day_ci95: interval = null}) =>
      ({label: name, policy: name, y, interval})),
    write: (y, interval) => `${fixed(y)} kg a day${interval ? ` (${rangeText(interval, fixed)})` : ""}`,
  };
  const hasAirspace = words.operation === "arrivals" && points.some(({policies}) => policies[0].by_route);
  return [words.leadsWithLosses ? withLosses : mean, {
    id: `${words.id}change`,
    heading: `Change ${leading === "delay" ? "" : `in ${leading} `}against the baseline`,
    axisTitle: "Change in mean delay (s)",
    absence: `No point has two policies under which flights ${words.land}, so there is no change to show.`,
    read: (point) => asLeading(point).comparisons.map(({policy, baseline, mean_delay_change: y, ci95}) =>
      ({label: `${policy} against ${baseline}`, policy, y, interval: ci95})),
    write: (y, interval) => secondsText(y, interval, signed),
    isChange: true,
  }, {
    id: `${words.id}diversions`,
    heading: words.diversions,
    axisTitle: `${capitalised(words.diverted)} flights a day`,
    absence: `No flight ${words.diverts} at any point.`,
    read: ({policies}) => policies.map(({name, diverted_per_day: y, diverted_per_day_ci95: interval}) =>
      ({label: name, policy: name, y, interval})),
    write: (y, interval) => `${brief(y)} a day${interval ? ` (${rangeText(interval, brief)})` : ""}`,
  }, ...words.leadsWithLosses ? [mean] : [], ...hasAirspace ? [fuel] : []];
}

/** @param {string[]} keys @param {string[]} values */
function settingsText(keys, values) {
  return keys.map((key, index) => `${key} = ${values[index]}`).join(", ");
}

/**
 * A policy's place in this list gives its colour at every point.
 * @param {Results[]} points
 */
function sweepPolicyNames(points) {
  return [...new Set(points.flatMap(({policies}) => policies.map(({name}) => name)))];
}

/** @param {SweepData} sweep */
function sweepPanels({keys, points}) {
  /** @type {Map<string, {title: string, points: SweepPoint[]}>} */
  const panels = new Map();
  for (const point of points) {
    const others = point.values.slice(1);
    const key = JSON.stringify(others);
    const panel = panels.get(key) || {title: settingsText(keys.slice(1), others), points: []};
    panel.points.push(point);
    panels.set(key, panel);
  }
  return [...panels.values()];
}

/**
 * @param {SweepPoint[]} points Of one panel.
 * @param {Measure} measure
 * @param {ReturnType<typeof sweepAxis>} axis
 * @param {string[]} names
 * @returns {ChartDataset[]}
 */
function sweepCurves(points, measure, axis, names) {
  const columns = points
    .map((point) => ({value: point.values[0], readings: measure.read(point)}))
    .map((column) => ({...column, x: Number(axis.places.get(column.value))}))
    .sort((a, b) => a.x - b.x);
  const all = columns.flatMap(({readings}) => readings);
  const curves = [...new Map(all.map(({label, policy}) => [label, policy]))];
  // Side by side within a name's place, so that whiskers do not hide each other.
  const spacing = axis.isNumeric ? 0 : Math.min(0.12, 0.7 / curves.length);
  return curves.map(([label, policy], curve) => {
    const aside = spacing * (curve - (curves.length - 1) / 2);
    const data = columns.map(({x, value, readings}) => {
      const {y, interval} = readings.find((reading) => reading.label === label) || {y: null, interval: null};
      if (y === null) return {x: x + aside, y};
      return {x: x + aside, y, interval, detail: [value, `${label}: ${measure.write(y, interval)}`]};
    });
    return {...policyLine(names.indexOf(policy)), label, showLine: axis.isNumeric, clip: false, data};
  });
}

/** @param {SweepView} sweep @param {string[]} names Of the policies, in the order of their colours. */
function addSweepCharts(sweep, names) {
  const {keys, points} = sweep;
  const axis = sweepAxis(keys[0], [...new Set(points.map(({values}) => values[0]))]);
  const panels = sweepPanels(sweep);
  for (const measure of sweepMeasures(sweep)) {
    const section = addSection(measure.id, measure.heading);
    const readings = points.flatMap(measure.read);
    if (readings.every(({y}) => y === null || (y === 0 && measure.id.endsWith("diversions")))) {
      section.append(note(measure.absence));
      continue;
    }
    const marks = axis.isNumeric ? "Bands" : "Whiskers";
    const remarks = [
      readings.some(({interval}) => interval) && `${marks} are 95% intervals.`,
      measure.isChange && "Below zero is less delay than under the baseline.",
      panels.length > 1 && "The panels share their scale.",
      panels.length > mostPanels && `Only ${mostPanels} of ${panels.length} are drawn; the table has all.`,
    ].filter(Boolean);
    if (remarks.length > 0) section.append(note(remarks.join(" ")));
    const curves = panels.slice(0, mostPanels).map((one) => sweepCurves(one.points, measure, axis, names));
    const span = spanOf(curves.flat());
    const grid = addChartGrid(section);
    curves.forEach((datasets, index) => addFigure(grid, {
      id: `sweep-${measure.id}-${index + 1}`,
      title: panels[index].title || `${measure.heading}, by ${keys[0]}`,
      datasets,
      x: axis.options(),
      y: measure.isChange
        ? changeAxis(measure.axisTitle, span) : linearAxis(measure.axisTitle, {...span, min: 0}),
      plugins: [intervalPlugin],
      height: panels.length > 1 ? 290 : 340,
    }));
  }
}
