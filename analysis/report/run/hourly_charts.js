// The course of a day: demand, capacity, delay, diversions and intensity by clock hour.
/* exported addHourlyCharts, hoursShown, consecutiveHours, hourlyPoints, hourAxis */

/**
 * The hours from the first to the last; only those in use if they lie days apart.
 * @param {number[]} used In order.
 */
function consecutiveHours(used) {
  const length = used[used.length - 1] - used[0] + 1;
  return length > 96 ? used : Array.from({length}, (_, step) => used[0] + step);
}

/** @param {Policy[]} policies */
function hoursShown(policies) {
  const busy = policies.flatMap((policy) => policy.by_hour)
    .filter((one) => one.flights || typeof one.low === "number");
  return consecutiveHours([...new Set(busy.map(({hour}) => hour))].sort((a, b) => a - b));
}

/**
 * A point for each of `hours`, with a gap where `entries` has no value.
 * @template {{hour: number}} Entry
 * @param {number[]} hours
 * @param {Entry[]} entries
 * @param {(entry: Entry) => number | null} pick
 * @param {(value: number) => string} describe
 * @returns {ChartPoint[]}
 */
function hourlyPoints(hours, entries, pick, describe) {
  const values = new Map(entries.map((entry) => [entry.hour, pick(entry)]));
  return hours.map((hour, x) => {
    const y = values.get(hour);
    if (y === undefined || y === null) return {x, y: null};
    return {x, y, detail: [`The hour from ${clock(3600 * hour)}`, describe(y)]};
  });
}

/** @param {string} title @param {number[]} hours @param {ChartAxis} options */
function hourAxis(title, hours, options = {}) {
  return namedAxis(title, hours.map((hour) => clock(3600 * hour).split(/ (?=\()/)), options);
}

/** @param {ChartPoint[]} points @returns {ChartDataset} */
function capacitySteps(points) {
  return {
    label: "first-come capacity",
    stack: "capacity",
    borderColor: neutral.ink,
    borderWidth: 1.5,
    pointRadius: 0,
    data: points.flatMap((point) => [-0.5, 0.5].map((side) => ({...point, x: point.x + side}))),
  };
}

/** @param {string} label @param {string} fill @param {ChartPoint[]} data @returns {ChartDataset} */
function demandBars(label, fill, data) {
  return {label, type: "bar", backgroundColor: fill, categoryPercentage: 1, maxBarThickness: 60, data};
}

/** @param {Summary} summary */
function capacityConditions({weather, conditions}) {
  return (weather ? " It is for the mean headwind, in clear air." : "") +
    (conditions && conditions.pressure ? " Gaps are as tight as in a long queue." : "");
}

/** @param {HTMLElement} grid @param {Summary} summary @param {number[]} hours */
function addDemandChart(grid, summary, hours) {
  const {demand} = summary;
  addFigure(grid, {
    id: "hourly-demand",
    title: "Demand against capacity",
    datasets: [
      capacitySteps(hourlyPoints(hours, demand.by_hour, (entry) => entry.capacity,
        (value) => `Capacity: ${fixed(value, 1)} landings`)),
      demandBars("demand", neutral.fill, hourlyPoints(hours, demand.by_hour, (entry) => entry.flights_per_day,
        (value) => `Demand: ${brief(value)} flights`)),
    ],
    x: hourAxis("Hour of the target", hours),
    y: linearAxis("Flights an hour", {min: 0, grace: "5%"}),
    remark: `In first-come order the airport lands ${fixed(demand.first_come_capacity, 1)} of this mix an ` +
      "hour when unrestricted. Any closures and restrictions count by their probability." +
      capacityConditions(summary),
  });
}

/** @param {HTMLElement} grid @param {MixedHour[]} entries @param {number[]} hours @param {string} remark */
function addMixedDemandChart(grid, entries, hours, remark) {
  const capacity = hourlyPoints(hours, entries, (entry) => entry.capacity,
    (value) => `Capacity: ${fixed(value, 1)} movements`);
  addFigure(grid, {
    id: "hourly-demand",
    title: "Demand against capacity",
    datasets: [
      capacitySteps(capacity),
      demandBars("arrivals", neutral.fill, hourlyPoints(hours, entries, (entry) => entry.arrivals_per_day,
        (value) => `${brief(value)} arrivals`)),
      demandBars("departures", departureFill, hourlyPoints(hours, entries,
        (entry) => entry.departures_per_day, (value) => `${brief(value)} departures`)),
    ],
    x: hourAxis("Hour of the target", hours, {stacked: true}),
    y: linearAxis("Movements an hour", {min: 0, grace: "5%", stacked: true}),
    remark: "Capacity is for first-come order at each hour's share of departures. It counts no closure or " +
      `restriction, and a better order can beat it.${remark}`,
  });
}

/** @param {HTMLElement} grid @param {Policy[]} policies @param {number[]} hours */
function addIntensityChart(grid, policies, hours) {
  const policy = policies.find(({by_hour: entries}) => entries.some(({low}) => low !== null));
  if (!policy) return;
  addFigure(grid, {
    id: "hourly-intensity",
    title: `Intensity classes under ${policy.name}`,
    datasets: intensityColours.map(([label, backgroundColor]) => ({
      label,
      type: "bar",
      backgroundColor,
      categoryPercentage: 1,
      maxBarThickness: 60,
      data: hourlyPoints(hours, policy.by_hour,
        (entry) => entry[label] === null ? null : 100 * Number(entry[label]),
        (value) => `${label}: ${brief(value)}% of ticks`),
    })),
    x: hourAxis("Hour of the tick", hours, {stacked: true}),
    y: linearAxis("Share of ticks (%)", {min: 0, max: 100, stacked: true}),
    remark: "At ticks with two or more flights to plan, first-come order leaves gaps (low), leaves none " +
      "(intensive), or cannot meet every window (super-intensive).",
  });
}

/**
 * @param {View} view
 * @param {number[]} hours
 * @param {(entry: HourFigures) => number | null} pick
 * @param {string} unit
 */
function hourlyLines({policies}, hours, pick, unit) {
  return policies.map(({name, by_hour: entries}, index) => ({
    ...policyLine(index),
    label: name,
    clip: false,
    data: hourlyPoints(hours, entries, pick, (value) => `${name}: ${brief(value, 4)} ${unit}`),
  }));
}

/** @param {HTMLElement} grid @param {View} view @param {number[]} hours */
function addHourlyDelayChart(grid, view, hours) {
  const {policies, words} = view;
  if (policies.every(({landed}) => landed === 0)) return;
  addFigure(grid, {
    id: `${words.id}hourly-delay`,
    title: `Mean ${words.delay} by hour`,
    datasets: hourlyLines(view, hours, (entry) => entry.mean_delay, "s"),
    x: hourAxis("Hour of the target", hours),
    y: linearAxis("Mean delay (s)", {min: 0}),
    remark: `A flight counts in the hour of its target, whenever it ${words.lands}.`,
  });
}

/** @param {HTMLElement} grid @param {View} view @param {number[]} hours */
function addHourlyLossChart(grid, view, hours) {
  const {policies, words, days} = view;
  if (policies.every(({diverted}) => diverted === 0)) return;
  addFigure(grid, {
    id: `${words.id}hourly-diversions`,
    title: `${words.diversions} by hour`,
    datasets: hourlyLines(view, hours, (entry) => entry.diverted / days, `${words.diverted} a day`),
    x: hourAxis("Hour of the target", hours),
    y: linearAxis(`${capitalised(words.diverted)} flights a day`, {min: 0}),
  });
}

/** @param {Summary} summary @param {View[]} views */
function addHourlyCharts(summary, views) {
  const {policies, demand} = summary;
  const section = addSection("hours", "Through the day");
  if (views[0].policies[0].flights === 0) {
    section.append(note("No hour has any demand."));
    return;
  }
  const hours = hoursShown([summary, ...views].flatMap((view) => view.policies));
  const grid = addChartGrid(section);
  const mixed = demand.movements_by_hour;
  if (mixed) addMixedDemandChart(grid, mixed, hours, capacityConditions(summary));
  else addDemandChart(grid, summary, hours);
  if (views.length > 1) addIntensityChart(grid, policies, hours);
  for (const view of views) addHourlyDelayChart(grid, view, hours);
  if (views.length === 1) addIntensityChart(grid, policies, hours);
  for (const view of views) addHourlyLossChart(grid, view, hours);
  const classed = policies.filter(({intensity}) => intensity.low !== null);
  if (classed.length === 0) return;
  const classes = intensityColours.map(([label]) => label);
  grid.append(element("div", "", [table(["Share of all ticks", ...classes],
    classed.map((policy) => [policyLabel(policy.name, policies.indexOf(policy)),
      ...classes.map((label) => percent(policy.intensity[label]))]))]));
}
