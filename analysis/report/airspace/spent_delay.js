// Where the delay went, how full the stacks were, and what it all burnt.
/* exported addSpentDelay, addFuel, fuelSentence */

/** @type {[keyof DelayParts, string, string][]} */
const delayPartLooks = [["ground", "on the ground", "#c9b88a"], ["speed_control", "speed control", "#cfe3ee"],
  ["vectoring", "vectoring", "#6aa5c8"], ["holding", "holding", "#1d4e70"]];
const mostStackPanels = 12;

/** @param {HTMLElement} parent @param {Policy[]} policies */
function addDelayPartsChart(parent, policies) {
  const looks = delayPartLooks.filter(([part]) => part in (policies[0].delay_parts || {}));
  addFigure(parent, {
    id: "delay-parts",
    title: "Mean arrival delay, by where it is spent",
    datasets: looks.map(([part, label, backgroundColor]) => ({
      label,
      type: "bar",
      backgroundColor,
      maxBarThickness: 70,
      data: policies.map(({name, delay_parts: parts}, x) => {
        const {[part]: y = null} = parts || {};
        return {x, y, detail: [name, `${capitalised(label)}: ${fixed(y, 1)} s`]};
      }),
    })),
    x: namedAxis("Policy", policies.map(({name}) => shortened(name, 20)), {stacked: true}),
    y: linearAxis("Mean delay (s)", {min: 0, stacked: true}),
    remark: "A flight first slows down before its fix. The rest is whole laps in the stack, and a longer " +
      "path. This is accounting, and changes no landing time.",
  });
}

/** @param {Policy[]} policies @param {AirspaceSettings} airspace */
function routeTable(policies, {routes}) {
  const rows = routes.flatMap(({name, levels}, route) => policies.flatMap((policy, index) => {
    const own = (policy.by_route || [])[route];
    return own ? [[index === 0 ? name : "", policyLabel(policy.name, index), fixed(own.flights),
      fixed(own.mean_delay, 1), percent(own.held_share), fixed(own.mean_holding, 1), fixed(own.longest_stack),
      fixed(levels), fixed(own.overflow_days)]] : [];
  }));
  return table(["Route", "Policy", "Flights", "Mean delay (s)", "Held", "Mean holding (s)", "Longest stack",
    "Levels", "Days overflowing"], rows, 2);
}

/** @param {HTMLElement} parent @param {Policy[]} policies @param {AirspaceSettings} airspace */
function addStackCharts(parent, policies, {routes}) {
  const stacks = policies.map((policy) => (policy.by_route || []).map((route) => route.stack_by_hour));
  const used = stacks.flat(2).map(({hour}) => hour);
  if (used.length === 0) {
    parent.append(note("No flight holds."));
    return;
  }
  const [first, last] = [used.reduce((a, b) => Math.min(a, b)), used.reduce((a, b) => Math.max(a, b))];
  const hours = last - first > 96 ? [...new Set(used)].sort((a, b) => a - b)
    : Array.from({length: last - first + 1}, (_, step) => first + step);
  const panels = routes.slice(0, mostStackPanels).map((_, route) => policies.map(({name}, index) => ({
    ...policyLine(index),
    label: name,
    clip: false,
    data: hourlyPoints(hours, [...hours.map((hour) => ({hour, mean_flights: 0})), ...stacks[index][route]],
      (entry) => entry.mean_flights, (flights) => `${name}: ${brief(flights)} holding`),
  })));
  const span = spanOf(panels.flat());
  const grid = addChartGrid(parent);
  panels.forEach((datasets, route) => addFigure(grid, {
    id: `stack-${route + 1}`,
    title: `The stack at ${shortened(routes[route].name)}`,
    datasets,
    x: hourAxis("Hour of the day", hours),
    y: linearAxis("Flights holding, on average", {...span, min: 0}),
    height: 240,
  }));
  if (routes.length > mostStackPanels) parent.append(note(`Only ${mostStackPanels} stacks are drawn.`));
}

/** @param {Summary} summary @param {AirspaceSettings} airspace */
function addSpentDelay({policies}, airspace) {
  const section = addSection("airspace", "Where the delay went");
  if (policies.some(({delay}) => delay.mean)) addDelayPartsChart(section, policies);
  addStackCharts(section, policies, airspace);
  section.append(routeTable(policies, airspace),
    note("A stack that overflows delays nobody here. Flights that do not land are in no stack."));
}

/**
 * Such as "saves 120 kg of fuel a day (100 to 140), and 378 kg of CO₂", or null if there is no figure.
 * @param {Comparison} comparison
 */
function fuelSentence({fuel_change: change, fuel_ci95: interval, co2_change: co2}) {
  if (typeof change !== "number" || typeof co2 !== "number") return null;
  const [low, high] = interval || [change, change];
  if (low === 0 && high === 0) return "burns the same fuel";
  if (low <= 0 && high >= 0) {
    return `cannot be told apart on fuel: the change is ${signed(change)} kg a day ` +
      `(${rangeText([low, high], signed)})`;
  }
  const range = interval ? ` (${rangeText(change < 0 ? [-high, -low] : interval, fixed)})` : "";
  const more = change < 0 ? "" : " more";
  return `${change < 0 ? "saves" : "burns"} ${fixed(Math.abs(change))} kg${more} of fuel a day${range}, ` +
    `and ${change < 0 ? "" : "emits "}${fixed(Math.abs(co2))} kg${more} of CO₂`;
}

/** @param {Summary} summary */
function addFuel({policies, comparisons, airspace, flow_control: flowControl}) {
  if (typeof policies[0].fuel_per_day !== "number") return;
  const rows = policies.map((policy, index) => [policyLabel(policy.name, index),
    withInterval(policy.fuel_per_day, policy.fuel_per_day_ci95, fixed),
    index === 0 ? "baseline"
      : withInterval(comparisons[index - 1].fuel_change, comparisons[index - 1].fuel_ci95, signed),
    withInterval(policy.co2_per_day, policy.co2_per_day_ci95, fixed)]);
  addSection("fuel", "Fuel and CO₂", [
    ...comparisons.map((pair) =>
      element("p", "", [`Against ${pair.baseline}, ${pair.policy} ${fuelSentence(pair)}.`])),
    table(["Policy", "Fuel (kg a day)", "Change", "CO₂ (kg a day)"], rows),
    note("This is only what delay burns, at a typical rate for each category. " + (airspace
      ? "Vectoring and holding count, and speed control does not. "
      : flowControl ? "" : "With no airspace in the scenario, all of an arrival's delay counts as flown. ") +
      (flowControl ? "An arrival burns nothing while it waits at its origin, or if it is cancelled. " : "") +
      `A departure waits with its engines running, and ${flowControl ? "any other" : "a"} flight that is ` +
      "lost counts as a long delay."),
  ]);
}
