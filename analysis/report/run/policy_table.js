// The table of policies: a column for each, and a row for each figure that the run has.
/* exported addPolicyTable, costUnitText, shareLateOrLost */

/** @param {Summary} summary @param {string} heading @param {(policy: Policy) => Content} cell */
function policyRow({policies}, heading, cell) {
  return [[heading, ...policies.map(cell)]];
}

/** @param {Summary} summary @param {string} heading @param {(comparison: Comparison) => Content} cell */
function comparisonRow({comparisons}, heading, cell) {
  return comparisons.length > 0 ? [[heading, "baseline", ...comparisons.map(cell)]] : [];
}

/** @param {Summary} summary @param {string} heading Of the rows below it. */
function groupRow({policies}, heading) {
  return [[element("strong", "", [heading]), ...policies.map(() => "")]];
}

/**
 * Of all flights. The share of those that land can fall as more are lost.
 * @param {PolicyFigures} policy
 */
function shareLateOrLost({delay: {share_over_15min: share}, flights, landed, diverted}) {
  if (flights === 0 || (share === null && landed > 0)) return null;
  return (Number(share) * landed + diverted) / flights;
}

/** @param {View} view @param {string} mean What the rows call it. */
function meanRows(view, mean) {
  return [
    ...policyRow(view, `${capitalised(mean)} (s)`,
      ({delay}) => withInterval(delay.mean, delay.mean_ci95, (value) => fixed(value, 1))),
    ...comparisonRow(view, `Change in ${mean} (s)`,
      (pair) => withInterval(pair.mean_delay_change, pair.ci95, (value) => signed(value, 1))),
  ];
}

/** @param {View} view @param {boolean} isNamed Whether its rows start with the operation's name. */
function delayRows(view, isNamed) {
  const {words} = view;
  const each = policyRow.bind(null, view);
  const goesAround = words.operation === "arrivals" && view.policies.some(({go_arounds: count}) => count > 0);
  const withLosses = meanRows(leadingView({...view, words: {...words, leadsWithLosses: true}}),
    `mean with ${words.diversions.toLowerCase()}`);
  return [
    ...isNamed ? groupRow(view, capitalised(words.operation)) : [],
    ...words.leadsWithLosses ? withLosses : [],
    ...meanRows(view, "mean delay"),
    ...!words.leadsWithLosses && view.policies.some(({diverted}) => diverted > 0) ? withLosses : [],
    ...each("Median delay (s)", ({delay}) => fixed(delay.p50)),
    ...each("90th percentile (s)", ({delay}) => fixed(delay.p90)),
    ...each("95th percentile (s)", ({delay}) => fixed(delay.p95)),
    ...each("99th percentile (s)", ({delay}) => fixed(delay.p99)),
    ...each("Longest delay (s)", ({delay}) => fixed(delay.max)),
    ...each("Delayed over 15 min (%)", ({delay}) =>
      withInterval(delay.share_over_15min, delay.share_over_15min_ci95, (share) => fixed(100 * share, 1))),
    ...words.leadsWithLosses ? each(`Over 15 min or ${words.diverted} (%)`, (policy) => {
      const share = shareLateOrLost(policy);
      return fixed(share && 100 * share, 1);
    }) : [],
    ...each(capitalised(words.landed), ({landed}) => fixed(landed)),
    ...each(capitalised(words.diverted), ({diverted}) => fixed(diverted)),
    ...goesAround ? each("Go-arounds", (policy) => fixed(policy.go_arounds)) : [],
    ...each("Longest queue (flights)", (policy) => fixed(policy.longest_queue)),
    ...words.operation === "arrivals" && view.policies.some((policy) => policy.plan_changes_per_flight)
      ? each("Plan changes per flight", (policy) => fixed(policy.plan_changes_per_flight, 2)) : [],
  ];
}

/** @param {Summary} summary @param {View[]} views */
function policyRows(summary, views) {
  const {policies, comparisons, objective} = summary;
  const isMixed = hasDepartures(summary);
  const hasOwnNames = policies.some(({name, use, max_shift: limit}) => name !== use || limit !== null);
  return [
    ...hasOwnNames ? policyRow(summary, "Method",
      ({use, max_shift: limit}) => limit === null ? use : `${use}, shift ≤ ${limit}`) : [],
    ...views.flatMap((view) => delayRows(view, isMixed)),
    ...groupRow(summary, "The optimiser's cost"),
    ...policyRow(summary, `Cost a day (${objective === "squared" ? "s²" : "s"})`,
      (policy) => fixed(policy.cost_per_day)),
    ...comparisonRow(summary, "Cost saved (%)",
      (pair) => withInterval(pair.gain, pair.gain_ci95, (gain) => fixed(100 * gain, 1))),
    ...comparisons.some((pair) => typeof pair.share_of_possible_gain === "number")
      ? comparisonRow(summary, "Share of hindsight's saving", (pair) => percent(pair.share_of_possible_gain))
      : [],
    ...policies.some((policy) => policy.unproven_days) &&
      comparisons.some((pair) => pair.share_of_possible_gain_range)
      ? comparisonRow(summary, "Share of the best possible saving", ({share_of_possible_gain_range: range}) =>
        range ? rangeText(range, percent) : missing)
      : [],
  ];
}

/** @param {Objective} objective */
function costUnitText(objective) {
  return "Cost is not money, but what the optimiser minimises: the sum of " + (objective === "squared"
    ? "squared deviations from target, in seconds squared (s²), so that one long delay weighs more than " +
      "many short ones."
    : "deviations from target, in seconds.");
}

/** @param {Summary} summary @param {View[]} views */
function addPolicyTable(summary, views) {
  const {policies, objective} = summary;
  const isMixed = hasDepartures(summary);
  const annotated = element("div", "annotated", [
    table(["", ...policies.map(({name}, index) => policyLabel(name, index))], policyRows(summary, views)),
    note(`${costUnitText(objective)} It has a ` +
      (isMixed ? "departure's weighted as the scenario says, and a " : "") +
      (isMixed || summary.flow_control ? "diversion or cancellation" : "diversion") +
      " counted as a long delay. The queue is the flights past their targets and still " +
      `${isMixed || summary.flow_control ? "waiting" : "in the air"}. `
      + (views[0].words.operation === "departures" ? ""
      : `A plan change gives a planned ${views[0].words.flight} another place in the order.`)),
  ]);
  const section = addSection("policies", "The policies", [annotated]);
  if (policies.some(({landed, delay}) => landed > 0 && delay.share_over_15min === null)) {
    section.append(note("The share delayed over 15 min is missing, because days stored in an older format " +
      "lack it. Run the scenario afresh to get it."));
  }
  for (const {name, unproven_days: unproven, lower_bound: bound} of policies) {
    if (!unproven || !bound) continue;
    const lost = counted(bound.diverted,
      isMixed || summary.flow_control ? "diverted or cancelled flight" : "diversion");
    section.append(note(`The lower bound for ${name} is ${lost} in all ` +
      `and, with just that many, a cost of ${fixed(bound.cost_per_day)} a day.`));
  }
}
