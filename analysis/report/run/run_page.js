// The report of one run.
/* exported drawRunPage */

/** @param {Summary} summary */
function departureRuleTables({departure_rules: rules, separation: {categories}}) {
  if (!rules) return [];
  return [
    element("p", "", [`Two take-offs are at least ${fixed(rules.same_route)} s apart on one route, and ` +
      `${fixed(rules.diverging)} s on different ones. A landing is at least ` +
      `${fixed(rules.before_landing)} s behind a take-off.`]),
    table(["Take-off (s): leader ↓ follower →", ...categories, "any, if the leader lands"],
      rules.wake.map((row, leader) =>
        [categories[leader], ...[...row, rules.after_landing[leader]].map((gap) => fixed(gap))])),
  ];
}

/** @param {NonNullable<Summary["conditions"]>} conditions */
function pressureText({stretch, mean_stretch: mean, pressure}) {
  if (!pressure) return "";
  return `, or by ${brief(pressure.stretch * mean / stretch, 5)} with ${fixed(pressure.queue)} or more ` +
    "flights waiting";
}

/** @param {RunData} data */
function addRunReproduction({summary, seed}) {
  const {categories, seconds} = summary.separation;
  const files = [...summary.timetable_dates ? [summary.departure_rules ? "timetables" : "timetable"] : [],
    ...summary.weather && !summary.weather.wind ? ["file of weather"] : []];
  const are = files.length > 1 || files[0] === "timetables" ? "are" : "is";
  const needs = files.length > 0 ? `, and needs the ${listed(files)} that ${are} there too` : "";
  addSection("reproduce", "Reproduce this run", [
    element("p", "", [`arrivalsim ${summary.version} gave these figures from seed ${seed}. The scenario ` +
      `below has every default filled in. It is in the run's folder as scenario.yaml${needs}.`]),
    listing("arrivalsim run scenario.yaml"),
    listing(summary.scenario_yaml),
    table(["Separation (s): leader ↓ follower →", ...categories],
      seconds.map((row, leader) => [categories[leader], ...row.map((gap) => fixed(gap))])),
    ...departureRuleTables(summary),
    ...summary.conditions ? [note("These gaps are before the scenario's conditions, which multiply them by " +
      `${brief(summary.conditions.mean_stretch, 5)} on the mean day${pressureText(summary.conditions)}.`)]
      : [],
  ]);
}

/** @param {RunData} data */
function drawRunPage(data) {
  const {summary} = data;
  const views = viewsOf(data);
  const traffic = views.map(({policies, words}) => {
    const perDay = policies[0].flights / summary.days;
    return Number.isInteger(perDay) ? counted(perDay, words.flight) : `${brief(perDay, 4)} ${words.flight}s`;
  });
  const {runways = []} = summary;
  const where = runways.length > 1 ? counted(runways.length, "runway") : "one runway";
  startPage(`${hasDepartures(summary) ? "arrivals and departures" : "arrival sequencing"} on ${where}`,
    summary.scenario,
    [counted(summary.days, "simulated day"), `${listed(traffic)} a day`, `seed ${data.seed}`]);
  addRunBills(data);
  addSection("finding", "", [...views.map(leadingView).flatMap(runFindings),
    caveatList([summary], data.leads_with_losses, summary.warnings)]);
  /** @param {View} view */
  const dailyOf = ({words}) => words.operation === "departures" && data.daily_departures || data.daily;
  if (summary.weather) addWeather(summary.weather, views, dailyOf);
  if (summary.flow_control) addFlowControl(summary, summary.flow_control);
  if (hasRunways(summary.policies[0])) addRunways(summary, runways);
  if (summary.airspace) addRadarReplay(summary, summary.airspace);
  addPolicyTable(summary, views);
  addFuel(summary);
  if (summary.airspace) addSpentDelay(summary, summary.airspace);
  const delays = addSection("delays", "How delay is spread");
  for (const view of views) addDelayCharts(delays, view);
  addHourlyCharts(summary, views);
  addBurdens(summary.policies[0].name,
    (summary.who_pays || []).map((burden, index) =>
      ({label: () => policyLabel(burden.policy, index + 1), burden})),
    billOf(summary.costs, data.bills_count_losses));
  for (const view of views) addCategories(view);
  for (const view of views) addDailyCharts(view, dailyOf(view));
  addBusiestHour(summary);
  addRunReproduction(data);
}
