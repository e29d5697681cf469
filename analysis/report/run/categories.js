// Mean delay by wake category, and the places gained or lost in the order.
/* exported addCategories */

/** @param {Policy[]} policies */
function losersSentence([baseline, ...others]) {
  const sentences = others.flatMap((policy) => {
    const losses = policy.by_category.flatMap(({category, mean_delay: delay}, index) => {
      const before = baseline.by_category[index].mean_delay;
      if (delay === null || before === null || delay <= before) return [];
      return [`${category} (${secondsText(delay - before, null, signed)})`];
    });
    return losses.length > 0 ? [`for ${listed(losses)} under ${policy.name}`] : [];
  });
  return sentences.length === 0
    ? `No category has a higher mean delay than under ${baseline.name}.`
    : `Against ${baseline.name}, mean delay is higher ${sentences.join(", and ")}.`;
}

/** @param {HTMLElement} grid @param {View} view @param {number[]} flown Indices of categories. */
function addCategoryChart(grid, {policies, words}, flown) {
  const names = flown.map((category) => policies[0].by_category[category].category);
  addFigure(grid, {
    id: `${words.id}category-delay`,
    title: `Mean ${words.delay} by wake category`,
    datasets: policies.map((policy, index) => ({
      ...policyBar(index),
      label: policy.name,
      data: flown.map((category, x) => {
        const y = policy.by_category[category].mean_delay;
        return {x, y, detail: [names[x], `${policy.name}: ${fixed(y, 1)} s`]};
      }),
    })),
    x: namedAxis("Wake category", names.map((name) => shortened(name, 16)),
      {ticks: {autoSkip: false, maxRotation: 90}}),
    y: linearAxis("Mean delay (s)", {min: 0}),
    remark: "Figures by category have no intervals. A rare category's mean is the least sure.",
  });
}

/** @param {HTMLElement} grid @param {View} view */
function addShiftChart(grid, {policies, words}) {
  const datasets = policies.map(({name, landed, shift_histogram: {first, counts}}, index) => ({
    ...policyLine(index),
    label: name,
    clip: false,
    data: counts.map((count, step) => ({
      x: first + step,
      y: count > 0 ? 100 * count / landed : null,
      detail: [name, `Shift ${signed(first + step)}: ${brief(100 * count / landed)}%`,
        counted(count, "flight")],
    })),
  }));
  addFigure(grid, {
    id: `${words.id}position-shifts`,
    title: "Position shifts",
    datasets,
    x: wholeAxis("Places later (+) or earlier (−) than first-come",
      {suggestedMin: -2, suggestedMax: 2, ticks: {callback: (/** @type {number} */ shift) => signed(shift)}}),
    y: logPercentAxis(`${capitalised(words.landed)} flights (%, log scale)`, datasets),
    remark: `Places are counted among the flights that ${words.land}` +
      (hasRunways(policies[0]) ? " on the same runway." : "."),
  });
}

/** @param {View} view @param {number[]} flown */
function categoryTable({policies, words}, flown) {
  const rows = flown.flatMap((category) => policies.map((policy, index) => {
    const figures = policy.by_category[category];
    return [index === 0 ? figures.category : "", policyLabel(policy.name, index), fixed(figures.flights),
      fixed(figures.diverted), fixed(figures.mean_delay, 1), fixed(figures.p95),
      signed(figures.mean_shift, 2)];
  }));
  return table(["Category", "Policy", "Flights", capitalised(words.diverted), "Mean delay (s)",
    "95th percentile (s)", "Mean shift (places)"], rows, 2);
}

/** @param {View} view */
function addCategories(view) {
  const {policies, words} = view;
  const section = addSection(`${words.id}who-pays`, `${capitalised(words.delay)} by wake category and place`);
  const flown = policies[0].by_category.flatMap(({flights}, category) => flights > 0 ? [category] : []);
  if (policies.some(({landed}) => landed > 0)) {
    if (policies.length > 1 && policies[0].landed > 0) {
      section.append(element("p", "", [losersSentence(policies)]));
    }
    const grid = addChartGrid(section);
    addCategoryChart(grid, view, flown);
    if (policies.some(({shift_histogram: {counts}}) => counts.length > 1)) addShiftChart(grid, view);
    else section.append(note(`Every flight that ${words.lands} keeps its first-come place.`));
  } else {
    section.append(note(`No flight ${words.lands}, so there are no delays or shifts to share out.`));
  }
  if (flown.length > 0) section.append(categoryTable(view, flown));
}
