// Movements and delay by runway, and which runway is the bottleneck.
/* exported hasRunways, runwayTable, addRunways */

/** A runway is called the bottleneck only if its flights wait this many times as long as the others. */
const clearBottleneck = 1.2;

/** @param {{by_runway?: RunwayFigures[] | null}} policy */
function hasRunways({by_runway: runways}) {
  return (runways || []).length > 1;
}

/** @param {RunwayDelays} flights */
function delayOn({landed, departed, mean_delay: arrivals, departure_mean_delay: departures}) {
  return landed * Number(arrivals) + departed * Number(departures);
}

/** @param {RunwayDelays} flights */
function meanDelayOn(flights) {
  const count = flights.landed + flights.departed;
  return count > 0 ? delayOn(flights) / count : null;
}

/** @template Item @param {Item[]} items @param {(item: Item) => number} value */
function sumOver(items, value) {
  return items.reduce((sum, item) => sum + value(item), 0);
}

/**
 * @param {string[]} headings For the labels.
 * @param {{labels: Content[], runways: RunwayFigures[], days: number}[]} policies
 */
function runwayTable(headings, policies) {
  const hasTakeoffs = policies.some(({runways}) => runways.some(({departed}) => departed > 0));
  const rows = policies.flatMap(({labels, runways, days}) => runways.map((one, index) => {
    const all = sumOver(runways, delayOn);
    const peak = Math.max(0, ...one.by_hour.map(({landings, takeoffs}) => landings + takeoffs));
    return [...labels.map((label) => index === 0 ? label : ""), one.runway,
      fixed(one.landed / days, 1), fixed(one.mean_delay, 1),
      ...hasTakeoffs ? [fixed(one.departed / days, 1), fixed(one.departure_mean_delay, 1)] : [],
      fixed(peak / days, 1), percent(all > 0 ? delayOn(one) / all : null)];
  }));
  return table([...headings, "Runway", "Landings a day", "Mean arrival delay (s)",
    ...hasTakeoffs ? ["Take-offs a day", "Mean departure delay (s)"] : [],
    "Movements in its busiest hour", "Share of all delay"], rows, headings.length + 1);
}

/**
 * A runway's extra time is delay, but it is no queue, so here it does not count.
 * @param {Summary} summary
 * @param {RunwaySettings[]} settings
 */
function bottleneckFinding({policies: [baseline]}, settings) {
  const {name, by_runway: runways, diverted, cancelled_arrivals: cancelled, departures} = baseline;
  const queues = (runways || []).map((one, index) => {
    const movements = one.landed + one.departed;
    const waiting = Math.max(0, delayOn(one) - movements * settings[index].extra_time);
    return {runway: one.runway, movements, waiting};
  }).sort((a, b) => b.waiting - a.waiting);
  const [worst, ...others] = queues;
  const movements = sumOver(queues, (one) => one.movements);
  const waiting = sumOver(queues, (one) => one.waiting);
  const lost = diverted + (cancelled || 0) + (departures ? departures.cancelled : 0);
  const remark = lost > 0 ? `This leaves out ${counted(lost, "flight")} that never used a runway.` : "";
  if (waiting === 0) return findingRow(`Under ${name}, no flight queues for any runway.`, [], remark);

  const own = worst.waiting / worst.movements;
  const elsewhere = movements - worst.movements;
  const rest = sumOver(others, (one) => one.waiting) / elsewhere;
  const verdict = elsewhere === 0 || own >= clearBottleneck * rest
    ? `Under ${name}, ${worst.runway} is the bottleneck.`
    : `Under ${name}, no one runway is the bottleneck.`;
  const where = others.length === 1 ? `on ${others[0].runway}` : "on the others";
  const against = elsewhere === 0 ? "" : `, against ${secondsText(rest, null)} ${where}`;
  return findingRow(verdict, [`${worst.runway} has ${percent(worst.movements / movements)} of the ` +
    `movements and ${percent(worst.waiting / waiting)} of the queueing. Its flights wait ` +
    `${secondsText(own, null)} on average${against}.`], remark);
}

/** @param {HTMLElement} grid @param {Summary} summary @param {string[]} names */
function addRunwayDelayChart(grid, {policies}, names) {
  addFigure(grid, {
    id: "runway-delay",
    title: "Mean delay by runway",
    datasets: policies.map((policy, index) => ({
      ...policyBar(index),
      label: policy.name,
      data: (policy.by_runway || []).map((one, x) => {
        const y = meanDelayOn(one);
        return {x, y, detail: [one.runway, `${policy.name}: ${fixed(y, 1)} s`]};
      }),
    })),
    x: namedAxis("Runway", names.map((name) => shortened(name, 16)),
      {ticks: {autoSkip: false, maxRotation: 90}}),
    y: linearAxis("Mean delay (s)", {min: 0}),
    remark: "Over landings and take-offs together. Figures by runway have no intervals.",
  });
}

/** @param {HTMLElement} grid @param {Summary} summary */
function addRunwayHourCharts(grid, {policies: [{name, by_runway: figures}], days}) {
  const runways = figures || [];
  const used = new Set(runways.flatMap((one) => one.by_hour.map(({hour}) => hour)));
  const hours = consecutiveHours([...used].sort((a, b) => a - b));
  /** @param {(entry: RunwayHour) => number | null} pick @param {string} unit */
  const lines = (pick, unit) => runways.map(({runway, by_hour: entries}, index) => ({
    ...runwayLine(index),
    label: runway,
    clip: false,
    data: hourlyPoints(hours, entries, pick, (value) => `${runway}: ${brief(value, 4)} ${unit}`),
  }));
  addFigure(grid, {
    id: "runway-hourly-delay",
    title: `Mean delay by runway and hour, under ${name}`,
    datasets: lines(meanDelayOn, "s"),
    x: hourAxis("Hour of the target", hours),
    y: linearAxis("Mean delay (s)", {min: 0}),
  });
  addFigure(grid, {
    id: "runway-movements",
    title: `Movements by runway and hour, under ${name}`,
    datasets: lines(({landings, takeoffs}) => (landings + takeoffs) / days, "movements"),
    x: hourAxis("Hour of the movement", hours),
    y: linearAxis("Movements an hour", {min: 0, grace: "5%"}),
  });
}

/** @param {Summary} summary @param {RunwaySettings[]} settings */
function addRunways(summary, settings) {
  const {policies, days, between_runways: links = []} = summary;
  const section = addSection("runways", "The runways", [
    bottleneckFinding(summary, settings),
    runwayTable(["Policy"], policies.map(({name, by_runway: runways}, index) =>
      ({labels: [policyLabel(name, index)], runways: runways || [], days}))),
    note("A delay counts at the runway that its flight used. Where flights have a choice, delays even out." +
      (links.length > 0 ? " On linked runways, some of the delay is spent waiting for the other." : "")),
  ]);
  if ((policies[0].by_runway || []).every((one) => one.by_hour.length === 0)) return;
  const grid = addChartGrid(section);
  addRunwayDelayChart(grid, summary, settings.map(({name}) => name));
  addRunwayHourCharts(grid, summary);
  grid.append(element("div", "", layoutList(summary, settings)));
}

/**
 * When it holds.
 * @param {NonNullable<Summary["runway_modes"]>[number]} mode
 */
function modeText({from, to, when}) {
  const hours = `from ${clock(from % 86400)} to ${clock(to % 86400)}`;
  if (!when) return hours;
  const weather = when === "low_visibility" ? "in low visibility"
    : `in a wind of over ${brief(when.over)} kt from ${rangeText(when.wind_from, (end) => `${fixed(end)}°`)}`;
  return to - from < 86400 ? `${weather}, ${hours}` : weather;
}

/** @param {Summary} summary @param {RunwaySettings[]} settings */
function layoutList({between_runways: links = [], runway_modes: modes = []}, settings) {
  const uses = {both: "arrivals and departures", arrivals: "arrivals", departures: "departures",
    none: "not in use"};
  const gaps = /** @type {const} */ ([["landing_landing", "landing to landing"],
    ["landing_takeoff", "landing to take-off"], ["takeoff_landing", "take-off to landing"],
    ["takeoff_takeoff", "take-off to take-off"]]);
  /** @param {string} subject @param {(string | false | null)[]} facts */
  const item = (subject, facts) =>
    element("li", "", [element("strong", "", [subject]),
      `: ${facts.filter(Boolean).join("; ") || "no gap"}.`]);
  return [element("p", "", [element("strong", "", ["The layout"])]), element("ul", "layout", [
    ...settings.map((one) => item(one.name, [
      uses[one.use],
      one.categories && `only ${listed(one.categories)}`,
      one.routes && `only by ${listed(one.routes)}`,
      one.heading !== undefined && `heading ${brief(one.heading, 4)}°`,
      typeof one.max_crosswind === "number" && `closed in a crosswind of over ${brief(one.max_crosswind)} kt`,
      one.extra_time > 0 && `${fixed(one.extra_time)} s further`,
      one.overflow !== null && `takes an arrival that would wait over ${brief(one.overflow / 60)} min`])),
    ...links.map((link) => item(`Between ${listed(link.runways)}`, gaps.map(([key, words]) => {
      const gap = link[key];
      return gap !== null && `${words} ${gap === "same" ? "as on one runway" : `${fixed(gap)} s`}`;
    }))),
    ...modes.map((mode) => item(capitalised(modeText(mode)),
      Object.entries(mode.use).map(([runway, role]) => `${runway} ${uses[role]}`))),
  ])];
}
