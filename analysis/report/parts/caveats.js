// What a reader must know before quoting the figures.
/* exported caveatList, runWarnings, towerCaveat, warningItems */

const fewestDaysForCoverage = 30;
const towerCaveat = "Under pressure, real towers alternate arrivals with departures, and reorder " +
  "departures by route. So gains over arrivals-first at full load overstate what a busy airport has left " +
  "to win. The policy tower works as they do.";

/** @typedef {Omit<Results, "comparisons">} Figured */

/** @param {Figured[]} runs */
function servesFlights(runs) {
  return runs.flatMap((run) => run.policies)
    .some(({landed, departures}) => landed > 0 || (departures && departures.departed > 0));
}

/** @param {Figured[]} runs */
function intervalCaveats(runs) {
  const sampled = runs.filter(({days}) => days > 1);
  const where = (/** @type {Figured[]} */ some) => some.length < runs.length ? " at some points" : "";
  const single = runs.filter(({days}) => days === 1);
  const short = sampled.filter(({days}) => days < fewestDaysForCoverage);
  const repeated = runs.filter(({days, timetable_dates: dates}) => dates && days > dates);
  const warnings = [];
  if (single.length > 0) {
    warnings.push(`One day gives no interval${where(single)}: another day could look quite different.`);
  }
  if (short.length > 0) {
    warnings.push(`With fewer than ${fewestDaysForCoverage} days${where(short)}, the intervals cover less ` +
      "than 95%, because daily delay is skewed. Run more days before quoting them.");
  }
  if (repeated.length > 0) {
    const dates = new Set(repeated.map((run) => run.timetable_dates));
    const count = dates.size === 1 ? counted(Number(repeated[0].timetable_dates), "date") : "dates";
    warnings.push(`The days repeat the timetable's ${count}${where(repeated)}, so the intervals speak of ` +
      `${count === "1 date" ? "that date" : "those dates"} alone, not of other days at the airport.`);
  }
  return warnings;
}

/**
 * Those that the page adds to the program's own.
 * @param {Figured[]} runs
 */
function runWarnings(runs) {
  const warnings = servesFlights(runs) ? intervalCaveats(runs) : [];
  const skipped = runs.reduce((most, run) => Math.max(most, run.timetable_skipped_rows || 0), 0);
  if (skipped > 0) {
    warnings.push(`The traffic lacks ${counted(skipped, "row")} of the timetable, skipped as unusable. ` +
      "With those flights, delay would likely be higher.");
  }
  return warnings;
}

/**
 * The program's own warnings, word for word. A long list starts folded.
 * @param {string[]} warnings
 */
function warningItems(warnings) {
  const mostOpen = 8;
  const items = warnings.map((text) => element("li", "warning", [text]));
  if (items.length <= mostOpen + 1) return items;
  const rest = element("details", "", [
    element("summary", "", [`${fixed(items.length - mostOpen)} more warnings`]),
    element("ul", "", items.slice(mostOpen)),
  ]);
  return [...items.slice(0, mostOpen), element("li", "warning", [rest])];
}

/** @param {(Results & Worded)[]} views Of one operation. */
function lossRemarks(views) {
  const {words} = views[0];
  if (!words.leadsWithLosses) return [];
  const prices = [...new Set(views.map((view) => view.diversion_delay))];
  const price = prices.length === 1 && prices[0] !== undefined
    ? `a delay of ${brief(prices[0] / 60, 5)} min` : "a long delay";
  const flights = words.operation === "arrivals" && words.diverted === "cancelled" ? "arrivals" : "flights";
  return [`Leaving out the ${words.diverted} ${flights} could mislead here, so the mean with ` +
    `${words.diversions.toLowerCase()} comes first. It counts each as ${price}.`];
}

/**
 * @param {Results[]} runs One run, the points of a sweep, or the scenarios of a comparison.
 * @param {Leads} leads
 * @param {string[]} stored The warnings of the whole.
 */
function caveatList(runs, leads, stored) {
  const policies = runs.flatMap((run) => run.policies);
  const isMixed = runs.some(hasDepartures);
  const clairvoyant = new Set(policies.filter(({use}) => use === "hindsight").map(({name}) => name));
  const remarks = operationViews(runs, leads).flatMap(lossRemarks);
  if (servesFlights(runs)) {
    const brackets = runs.some(({days}) => days > 1) ? " Brackets hold 95% intervals, taken over days." : "";
    const which = remarks.length > 0 ? ". Its other figures are" : ",";
    remarks.push(`Delay is time past a flight's target${which} ` +
      `over the flights that ${isMixed ? "land or take off" : "land"}.${brackets}`);
  }
  for (const name of clairvoyant) {
    remarks.push(`${name} knows the whole day in advance. It is a yardstick, which no planner could fly.`);
  }
  if (!isMixed) remarks.push("There are arrivals only. A runway shared with departures lands far fewer.");
  const comparesTower = (/** @type {Results} */ run) =>
    hasDepartures(run) && run.policies.length > 1 && run.policies.some(({use}) => use === "arrivals-first");
  if (runs.some(comparesTower)) remarks.push(towerCaveat);
  return element("ul", "caveats", [
    ...warningItems(runWarnings(runs)),
    ...warningItems(stored),
    ...remarks.map((text) => element("li", "", [text])),
  ]);
}
