// The table of policies: a column for each, and a row for each figure that the run has.
/* exported addPolicyTable */

/** @param {Summary} summary */
function policyRows({policies, comparisons, objective}) {
  /** @type {Content[][]} */
  const rows = [];
  /** @param {string} heading @param {(policy: Policy) => Content} cell */
  const each = (heading, cell) => rows.push([heading, ...policies.map(cell)]);
  /** @param {string} heading @param {(comparison: Comparison) => Content} cell */
  const compared = (heading, cell) => {
    if (comparisons.length > 0) rows.push([heading, "baseline", ...comparisons.map(cell)]);
  };

  if (policies.some(({name, use, max_shift: limit}) => name !== use || limit !== null)) {
    each("Method", ({use, max_shift: limit}) => limit === null ? use : `${use}, shift ≤ ${limit}`);
  }
  each("Mean delay (s)", ({delay}) => withInterval(delay.mean, delay.mean_ci95, (value) => fixed(value, 1)));
  compared("Change in mean delay (s)",
    (pair) => withInterval(pair.mean_delay_change, pair.ci95, (value) => signed(value, 1)));
  each("Median delay (s)", ({delay}) => fixed(delay.p50));
  each("90th percentile (s)", ({delay}) => fixed(delay.p90));
  each("95th percentile (s)", ({delay}) => fixed(delay.p95));
  each("99th percentile (s)", ({delay}) => fixed(delay.p99));
  each("Longest delay (s)", ({delay}) => fixed(delay.max));
  each("Delayed over 15 min (%)", ({delay}) =>
    withInterval(delay.share_over_15min, delay.share_over_15min_ci95, (share) => fixed(100 * share, 1)));
  each("Landed", ({landed}) => fixed(landed));
  each("Diverted", ({diverted}) => fixed(diverted));
  if (policies.some(({go_arounds: count}) => count > 0)) {
    each("Go-arounds", (policy) => fixed(policy.go_arounds));
  }
  each(`Cost a day (${objective === "squared" ? "s²" : "s"})`, (policy) => fixed(policy.cost_per_day));
  compared("Cost saved (%)",
    (pair) => withInterval(pair.gain, pair.gain_ci95, (gain) => fixed(100 * gain, 1)));
  if (comparisons.some((pair) => typeof pair.share_of_possible_gain === "number")) {
    compared("Share of hindsight's saving", (pair) => percent(pair.share_of_possible_gain));
  }
  each("Longest queue (flights)", (policy) => fixed(policy.longest_queue));
  if (policies.some((policy) => policy.plan_changes_per_flight)) {
    each("Plan changes per flight", (policy) => fixed(policy.plan_changes_per_flight, 2));
  }
  return rows;
}

/** @param {Summary} summary */
function addPolicyTable(summary) {
  const {policies, objective} = summary;
  const annotated = element("div", "annotated", [
    table(["", ...policies.map(({name}, index) => policyLabel(name, index))], policyRows(summary)),
    note(`Cost is the sum of ${objective === "squared" ? "squared " : ""}deviations from target, with a ` +
      "diversion counted as a long delay. The queue is the flights past their targets and still in the " +
      "air. A plan change gives a planned flight another place in the order."),
  ]);
  const section = addSection("policies", "The policies", [annotated]);
  if (policies.some(({landed, delay}) => landed > 0 && delay.share_over_15min === null)) {
    section.append(note("The share delayed over 15 min is missing, because days stored in an older format " +
      "lack it. Run the scenario afresh to get it."));
  }
  for (const {name, unproven_days: unproven, lower_bound: bound} of policies) {
    if (!unproven || !bound) continue;
    section.append(note(`The lower bound for ${name} is ${counted(bound.diverted, "diversion")} in all ` +
      `and, with just that many, a cost of ${fixed(bound.cost_per_day)} a day.`));
  }
}
