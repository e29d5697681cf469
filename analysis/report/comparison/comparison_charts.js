// The charts of a comparison. A scenario keeps its colour in all of them.
/* exported policyNamed, addComparisonCharts */

const mostHourlyPanels = 6;

/**
 * @template {PolicyFigures} Figures
 * @param {{policies: Figures[]}} run
 * @param {string} name
 */
function policyNamed({policies}, name) {
  return policies.find((policy) => policy.name === name);
}

/**
 * The scenarios side by side under each policy.
 * @param {ComparedView[]} views
 * @param {string[]} policies
 * @param {(view: ComparedView, policy: string) => Pick<Reading, "y" | "interval"> | undefined} read
 * @param {typeof fixed} write
 * @returns {ChartDataset[]}
 */
function scenarioMarkers(views, policies, read, write) {
  const spacing = Math.min(0.15, 0.7 / views.length);
  return views.map((view, index) => ({
    ...policyLine(view.place),
    label: view.name,
    showLine: false,
    clip: false,
    data: policies.map((policy, at) => {
      const x = at + spacing * (index - (views.length - 1) / 2);
      const {y, interval} = read(view, policy) || {y: null, interval: null};
      if (y === null) return {x, y};
      return {x, y, interval, detail: [policy, `${view.name}: ${secondsText(y, interval, write)}`]};
    }),
  }));
}

/** @param {HTMLElement} grid @param {ComparedView[]} views @param {string[]} policies */
function addScenarioMeans(grid, views, policies) {
  const {words} = views[0];
  const axis = () => namedAxis("Policy", policies.map((name) => shortened(name, 24)));
  const means = scenarioMarkers(views, policies, (view, name) => {
    const policy = policyNamed(view, name);
    return policy && {y: policy.delay.mean, interval: policy.delay.mean_ci95};
  }, fixed);
  addFigure(grid, {
    id: `${words.id}compared-means`,
    title: `Mean ${words.delay}`,
    datasets: means,
    x: axis(),
    y: linearAxis("Mean delay (s)", {...spanOf(means), min: 0}),
    plugins: [intervalPlugin],
    remark: "Whiskers are 95% intervals. Two may overlap where the change is sure, so go by the change.",
  });
  const changed = views.filter(({comparisons}) => comparisons.length > 0);
  if (changed.length === 0) return;
  const changes = scenarioMarkers(changed, policies, ({comparisons}, name) => {
    const pair = comparisons.find(({policy}) => policy === name);
    return pair && {y: pair.mean_delay_change, interval: pair.ci95};
  }, signed);
  addFigure(grid, {
    id: `${words.id}compared-changes`,
    title: `Change against ${shortened(views[0].name)}`,
    datasets: changes,
    x: axis(),
    y: changeAxis("Change in mean delay (s)", spanOf(changes)),
    plugins: [intervalPlugin],
    remark: "Below zero is less delay.",
  });
}

/** @param {HTMLElement} grid @param {ComparedView[]} views @param {string[]} policies */
function addScenarioHours(grid, views, policies) {
  const {words} = views[0];
  const hours = hoursShown(views.flatMap((view) => view.policies));
  const panels = policies.slice(0, mostHourlyPanels).map((name) => views.flatMap((view) => {
    const policy = policyNamed(view, name);
    if (!policy) return [];
    const data = hourlyPoints(hours, policy.by_hour, (entry) => entry.mean_delay,
      (value) => `${view.name}: ${secondsText(value, null)}`);
    return [{...policyLine(view.place), label: view.name, clip: false, data}];
  }));
  const span = spanOf(panels.flat());
  panels.forEach((datasets, index) => addFigure(grid, {
    id: `${words.id}compared-hours-${index + 1}`,
    title: `By hour, under ${shortened(policies[index])}`,
    datasets,
    x: hourAxis("Hour of the target", hours),
    y: linearAxis("Mean delay (s)", {...span, min: 0}),
    remark: words.leadsWithLosses ? `Of the flights that ${words.land}.` : "",
  }));
}

/** @param {ComparedView[]} views Of one operation. */
function addComparisonCharts(views) {
  const {words} = views[0];
  const policies = sweepPolicyNames(views);
  const section = addSection(`${words.id}delays`, `${capitalised(words.delay)} in each scenario`);
  addScenarioMeans(addChartGrid(section), views.map(leadingView), policies);
  addScenarioHours(addChartGrid(section), views, policies);
}
