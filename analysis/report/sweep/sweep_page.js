// The report of a sweep.
/* exported drawSweepPage */

/** @param {SweepView} sweep @param {string[]} names Of the policies, in the order of their colours. */
function sweepTable({keys, points, words}, names) {
  const daysDiffer = points.some(({days}) => days !== points[0].days);
  const rows = points.flatMap((point) => point.policies.map((policy, index) => {
    const link = element("a", "", [point.folder.replace("point-", "")]);
    link.href = `${encodeURIComponent(point.folder)}/report.html`;
    link.title = `The full report of ${settingsText(keys, point.values)}`;
    const leading = leadingView({...point, words});
    const pair = leading.comparisons[index - 1];
    const {delay} = leading.policies[index];
    return [
      ...[link, ...point.values].map((cell) => index === 0 ? cell : ""),
      policyLabel(policy.name, names.indexOf(policy.name)),
      withInterval(delay.mean, delay.mean_ci95, (value) => fixed(value, 1)),
      pair ? withInterval(pair.mean_delay_change, pair.ci95, (value) => signed(value, 1)) : "baseline",
      pair ? withInterval(pair.gain, pair.gain_ci95, (gain) => fixed(100 * gain, 1)) : "",
      ...words.leadsWithLosses ? [fixed(policy.delay.mean, 1)] : [],
      fixed(policy.delay.p95),
      fixed(policy.diverted),
      fixed(policy.flights),
      ...daysDiffer ? [fixed(point.days)] : [],
    ];
  }));
  const mean = `Mean ${leadingView({...points[0], words}).words.delay} (s)`;
  return table(["Point", ...keys, "Policy", mean, "Change (s)", "Cost saved (%)",
    ...words.leadsWithLosses ? [`Mean of ${words.landed} (s)`] : [],
    "95th percentile (s)", capitalised(words.diverted), capitalised(`${words.flight}s`),
    ...daysDiffer ? ["Days"] : []], rows, keys.length + 2);
}

/** @param {SweepData} sweep */
function addSweepReproduction({keys, points, version, scenario_yaml: yaml, same_demand: sameDemand}) {
  const flags = keys.map((key, index) =>
    `--vary ${shellWord(`${key}=${[...new Set(points.map(({values}) => values[index]))].join(",")}`)}`);
  if (sameDemand) flags.push("--same-demand");
  const first = `${points[0].folder}/scenario.yaml`;
  // Not a sweep over the first point's file: its filled-in defaults may depend on a varied key.
  addSection("reproduce", "Reproduce this sweep", [
    element("p", "", [`arrivalsim ${version} gave these figures. Each point is an ordinary run, and its ` +
      "folder holds the scenario that repeats it, seed included:"]),
    listing(`arrivalsim run ${shellWord(first)}`),
    element("p", "", ["For the whole sweep, give the original scenario file and any other flags it had:"]),
    listing(`arrivalsim sweep SCENARIO ${flags.join(" ")}`),
    element("p", "", [`This is ${first}, where ${settingsText(keys, points[0].values)}:`]),
    listing(yaml),
  ]);
}

/** @param {SweepData} sweep */
function drawSweepPage(sweep) {
  const {keys, points} = sweep;
  const days = [...new Set(points.map((point) => point.days))].sort((a, b) => a - b);
  const seeds = [...new Set(points.map(({seed}) => seed))];
  const from = days.length > 1 ? `${fixed(days[0])} to ` : "";
  startPage(`sweep of ${listed(keys)}`, sweep.scenario, [
    counted(points.length, "point"),
    `${from}${counted(days[days.length - 1], "simulated day")} each`,
    `${seeds.length > 1 ? "seeds" : "seed"} ${listed(seeds)}`,
  ]);
  const views = sweepViewsOf(sweep);
  const names = sweepPolicyNames(points);
  addSweepBills(sweep, names);
  addSection("finding", "",
    [...views.flatMap(sweepFindings), caveatList(points, sweep.leads_with_losses, sweep.warnings)]);
  for (const view of views) addSweepCharts(view, names);
  addSection("points", "Every point", [
    note("A point's number opens its full report, as long as this page stays in the sweep's folder."),
    ...views.map((view) => sweepTable(view, names)),
    note(costUnitText(sweep.objective)),
  ]);
  addSweepReproduction(sweep);
}
