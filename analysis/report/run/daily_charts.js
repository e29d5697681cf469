// The days one by one, and the estimate as they add up.
/* exported addDailyCharts */

/** @param {View} view @param {Daily} daily */
function tallySentences({policies, days, words}, daily) {
  return policies.slice(1).flatMap(({name, landed}, index) => {
    if (landed === 0) return [];
    const {better_days: better, worse_days: worse} = daily.policies[index + 1];
    if (better + worse === 0) {
      return `No day's mean ${words.delay} differs between ${name} and ${policies[0].name}.`;
    }
    return `${name} has a lower mean ${words.delay} than ${policies[0].name} on ${fixed(better)} of ` +
      `${fixed(days)} days, and a higher one on ${worse > 0 ? fixed(worse) : "none"}.`;
  });
}

/** @param {View} view @param {Daily} daily */
function addDailyCharts(view, daily) {
  const {policies, days, words} = view;
  const section =
    addSection(`${words.id}days`, `Day by day${hasDepartures(view) ? `: ${words.operation}` : ""}`);
  const compares = policies.length > 1;
  const shown = policies
    .map(({name}, index) => ({name, index, ...daily.policies[index]}))
    .filter(({index, estimates}) => (index > 0 || !compares) && estimates.some((value) => value !== null));
  if (shown.length === 0 || days === 1) {
    section.append(note(shown.length === 0
      ? `Without ${words.landings} to compare, no day has a figure to show.`
      : "The run has one day, so it cannot show how days differ or how the estimate settles."));
    return;
  }
  section.append(...tallySentences(view, daily).map((sentence) => element("p", "tally", [sentence])));
  const write = compares ? signed : fixed;
  const quantity = `${compares ? "Change in mean" : "Mean"} ${words.delay} (s)`;
  const grid = addChartGrid(section);

  addFigure(grid, {
    id: `${words.id}daily-values`,
    title: compares ? `Each day against ${policies[0].name}` : `Each day's mean ${words.delay}`,
    datasets: shown.map(({name, index, values}) => ({
      ...policyLine(index),
      label: name,
      showLine: false,
      clip: false,
      borderWidth: values.length > 50 ? 0.5 : 1.5,
      pointRadius: values.length > 500 ? 1.25 : values.length > 50 ? 2.25 : 4,
      data: values.map((y, step) => {
        const x = 1 + step * daily.stride;
        return {x, y, detail: [`Day ${fixed(x)}`, `${name}: ${write(y, 1)} s`]};
      }),
    })),
    x: wholeAxis("Day", {min: 1, max: days}),
    y: changeAxis(quantity),
    remark: (compares ? "Every policy meets the same flights. Below zero is less delay. " : "") +
      (daily.stride > 1 ? `One day in ${fixed(daily.stride)} is drawn.` : ""),
  });

  // The first few intervals are so wide that they would flatten the rest.
  const firstDay = days >= 20 ? 5 : days >= 6 ? 3 : 1;
  const datasets = shown.map(({name, index, estimates, intervals}) => ({
    ...policyLine(index),
    label: name,
    pointRadius: days > 12 ? 0 : 3,
    clip: false,
    data: daily.milestones.map((x, step) => {
      const [y, interval] = [estimates[step], intervals[step]];
      const estimate = y === null ? missing : secondsText(y, interval, write);
      return {x, y, interval, detail: [`After ${counted(x, "day")}`, `${name}: ${estimate}`]};
    }).filter(({x}) => x >= firstDay),
  }));
  addFigure(grid, {
    id: `${words.id}daily-estimate`,
    title: "The estimate as days are added",
    datasets,
    x: wholeAxis("Days simulated", {min: 1, max: days}),
    y: changeAxis(quantity, spanOf(datasets)),
    plugins: [intervalPlugin],
    remark: `Bands are 95% intervals${firstDay > 1 ? `, drawn from day ${firstDay}` : ""}. ` +
      "Four times the days makes them about half as wide.",
  });
}
