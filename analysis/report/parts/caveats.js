// What a reader must know before quoting the figures.
/* exported caveatList, towerCaveat */

const fewestDaysForCoverage = 30;
const towerCaveat = "Under pressure, real towers alternate arrivals with departures, and reorder " +
  "departures by route. So gains over arrivals-first at full load overstate what a busy airport has left " +
  "to win.";

/** @param {Results[]} runs */
function intervalCaveats(runs) {
  const sampled = runs.filter(({days}) => days > 1);
  const where = (/** @type {Results[]} */ some) => some.length < runs.length ? " at some points" : "";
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

/** @param {Results[]} runs */
function proofCaveats(runs) {
  const entries = runs.flatMap(({days, policies}) => policies.map((policy) => ({days, policy})));
  return [...new Set(entries.map(({policy}) => policy.name))].flatMap((name) => {
    const own = entries.filter(({policy}) => policy.name === name);
    /** @param {(entry: {days: number, policy: PolicyFigures}) => number} pick */
    const total = (pick) => own.reduce((sum, entry) => sum + pick(entry), 0);
    const ticks = total(({policy}) => policy.unproven_ticks);
    const days = total(({policy}) => policy.unproven_days || 0);
    const warnings = [];
    if (ticks > 0) {
      warnings.push(`${name}: the plan was not proven optimal at ${fixed(ticks)} of ` +
        `${counted(total(({policy}) => policy.ticks), "tick")}.`);
    }
    if (days > 0) {
      warnings.push(`${name}: the schedule was not proven optimal on ${fixed(days)} of ` +
        `${counted(total((entry) => entry.days), "day")}, so the best possible may be better than it shows.`);
    }
    return warnings;
  });
}

/** @param {Results[]} runs One run, or the points of a sweep. */
function caveatList(runs) {
  const policies = runs.flatMap((run) => run.policies);
  const isMixed = runs.some(hasDepartures);
  const lands =
    policies.some(({landed, departures}) => landed > 0 || (departures && departures.departed > 0));
  const clairvoyant = new Set(policies.filter(({use}) => use === "hindsight").map(({name}) => name));
  const remarks = [];
  if (lands) {
    const brackets = runs.some(({days}) => days > 1) ? " Brackets hold 95% intervals, taken over days." : "";
    remarks.push("Delay is time past a flight's target, over the flights that " +
      `${isMixed ? "land or take off" : "land"}.${brackets}`);
  }
  for (const name of clairvoyant) {
    remarks.push(`${name} knows the whole day in advance. It is a yardstick, which no planner could fly.`);
  }
  if (!isMixed) remarks.push("The runway serves arrivals only. One shared with departures lands far fewer.");
  const comparesTower = (/** @type {Results} */ run) =>
    hasDepartures(run) && run.policies.length > 1 && run.policies.some(({use}) => use === "arrivals-first");
  if (runs.some(comparesTower)) remarks.push(towerCaveat);
  const warnings = [...lands ? intervalCaveats(runs) : [], ...proofCaveats(runs),
    ...new Set(runs.flatMap((run) => run.model_changes))];
  const skipped = runs.reduce((most, run) => Math.max(most, run.timetable_skipped_rows || 0), 0);
  if (skipped > 0) {
    warnings.push(`The traffic lacks ${counted(skipped, "row")} of the timetable, skipped as unusable. ` +
      "With those flights, delay would likely be higher.");
  }
  return element("ul", "caveats", [
    ...warnings.map((text) => element("li", "warning", [text])),
    ...remarks.map((text) => element("li", "", [text])),
  ]);
}
