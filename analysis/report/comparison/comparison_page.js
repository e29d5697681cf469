// The report of `compare`: each later scenario against the first.
/* exported drawComparisonPage */

const pairingWords = {
  same_flights: "In each operation that both have, they meet the very same flights.",
  same_times: "Its flights have the same targets, but other aircraft.",
  other_traffic: "Its days have other traffic, so they are not paired flight for flight.",
};

/** @param {Comparison} pair @param {ComparedView} later */
function scenarioSentence(pair, {name, words}) {
  const {mean_delay_change: change, ci95, policy, baseline} = pair;
  if (change === null) {
    return `Under ${policy}, no ${words.flight} ${words.lands} in ${name} or in ${baseline}, so the two ` +
      `cannot be compared on ${words.delay}.`;
  }
  const verdict = verdictOf(pair);
  if (verdict === "same") {
    return `Under ${policy}, ${name} and ${baseline} give the same mean ${words.delay}.`;
  }
  if (verdict === "unclear") {
    return `Under ${policy}, these days cannot tell ${name} from ${baseline} on mean ${words.delay}: the ` +
      `change is ${secondsText(change, ci95, signed)}.`;
  }
  return `Under ${policy}, ${name} ${verdict} mean ${words.delay} by ${changeSizeText(change, ci95)} ` +
    `against ${baseline}${ci95 ? "" : ", with too few days for an interval"}.`;
}

/** @param {ComparedView[]} views Of one operation. */
function scenarioFindings(views) {
  const [first, ...others] = views.map(leadingView);
  return others.flatMap((later) => later.comparisons.flatMap((pair) => {
    const [before, after] = [first, later].map((view) => policyNamed(view, pair.policy));
    if (!before || !after) return [];
    const {words} = later;
    const means = before.delay.mean === null || after.delay.mean === null ? ""
      : `From ${secondsText(before.delay.mean, null)} to ${secondsText(after.delay.mean, null)}. `;
    const losses = before.diverted + after.diverted === 0 ? `Neither ${words.loses} a flight.`
      : `${words.diversions} a day go from ${brief(before.diverted_per_day)} to ` +
        `${brief(after.diverted_per_day)}.`;
    return [findingRow(scenarioSentence(pair, later), [means + losses])];
  }));
}

/** @param {ComparedScenario[]} scenarios */
function addDifferences([first, ...others]) {
  addSection("differences", "What differs", others.flatMap(({name, pairing, differences = []}, index) => [
    element("p", "", [policyLabel(name, index + 1), pairing ? `: ${pairingWords[pairing]}` : ""]),
    differences.length === 0 ? note(`Nothing differs from ${first.name}.`)
      : table(["Key", first.name, name], differences.map((one) =>
        [one.key, ...[one.first, one.later].map((value) => value === null ? "none" : value)]), 3),
  ]));
}

/** @param {ComparedView[]} views Of one operation. */
function scenarioTable(views) {
  const leading = views.map(leadingView);
  const {words} = leading[0];
  const rows = sweepPolicyNames(views).flatMap((name) => leading.flatMap((view, index) => {
    const policy = policyNamed(view, name);
    const served = policyNamed(views[index], name);
    if (!policy || !served) return [];
    const pair = view.comparisons.find((one) => one.policy === name);
    const link = element("a", "", [policyLabel(view.name, view.place)]);
    link.href = `${encodeURIComponent(view.folder)}/report.html`;
    return [[
      name,
      link,
      withInterval(policy.delay.mean, policy.delay.mean_ci95, (value) => fixed(value, 1)),
      view.place === 0 ? "baseline"
        : withInterval(pair && pair.mean_delay_change, pair && pair.ci95, (value) => signed(value, 1)),
      ...words.leadsWithLosses ? [fixed(served.delay.mean, 1)] : [],
      fixed(policy.delay.p95),
      percent(words.leadsWithLosses ? shareLateOrLost(policy) : policy.delay.share_over_15min),
      fixed(policy.diverted),
      fixed(policy.flights / view.days, 1),
      fixed(view.days),
    ]];
  }));
  return table(["Policy", "Scenario", `Mean ${words.delay} (s)`, "Change (s)",
    ...words.leadsWithLosses ? [`Mean of ${words.landed} (s)`] : [], "95th percentile (s)",
    `Over 15 min${words.leadsWithLosses ? ` or ${words.diverted}` : ""}`, capitalised(words.diverted),
    `${capitalised(words.flight)}s a day`, "Days"], rows, 2);
}

/** @param {ComparisonData} data */
function drawComparisonPage({comparison, seeds, leads_with_losses: leads}) {
  const {scenarios, comparisons, warnings, version} = comparison;
  const [first, ...others] = scenarios.map(({name}) => name);
  const runs = scenarios.map((scenario, place) =>
    ({...scenario, place, comparisons: comparisons.filter((pair) => pair.scenario === scenario.name)}));
  const operations = operationViews(runs, leads).map((views) =>
    views[0].place === 0 ? views : views.map((view) => ({...view, comparisons: []})));
  const days = [...new Set(scenarios.map((scenario) => fixed(scenario.days)))];
  const distinctSeeds = [...new Set(seeds)];
  const title = others.length > 2 ? `${others.length} options` : listed(others);
  startPage("comparison of scenarios", `${title} against ${first}`, [
    `${listed(days)} simulated ${days.join() === "1" ? "day" : "days"}${days.length > 1 ? "" : " each"}`,
    `${distinctSeeds.length > 1 ? "seeds" : "seed"} ${listed(distinctSeeds)}`,
  ]);
  addFirstPage(comparison);
  addSection("finding", "The detail", [caveatList(runs, leads, warnings)]);
  addComparedBurdens(comparison);
  addOtherRankings(comparison);
  addDifferences(scenarios);
  addSection("changes", "Each change in mean delay", operations.flatMap(scenarioFindings));
  for (const views of operations) addComparisonCharts(views);
  const fuel = comparisons.filter(fuelSentence).map((pair) =>
    element("p", "", [`Under ${pair.policy}, against ${first}, ${pair.scenario} ${fuelSentence(pair)}.`]));
  if (fuel.length > 0) addSection("fuel", "Fuel and CO₂", [...fuel, note("This is only what delay burns.")]);
  const byRunway = scenarios.flatMap((scenario, place) => scenario.policies.filter(hasRunways).map((policy) =>
    ({labels: [policyLabel(scenario.name, place), policy.name], runways: policy.by_runway || [],
      days: scenario.days})));
  if (byRunway.length > 0) {
    addSection("runways", "The runways", [runwayTable(["Scenario", "Policy"], byRunway)]);
  }
  addSection("scenarios", "Every scenario", [
    note("A scenario's name opens its full report, as long as this page stays in its folder."),
    ...operations.map(scenarioTable),
  ]);
  addSection("reproduce", "Reproduce this comparison", [
    element("p", "", [`arrivalsim ${version} gave these figures. Each scenario is an ordinary run, and its ` +
      "folder holds the file that repeats it:"]),
    listing(`arrivalsim compare ${scenarios.map(({folder}) => `${folder}/scenario.yaml`).join(" ")}`),
  ]);
}
