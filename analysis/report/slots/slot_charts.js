// A schedule through the day: its delay against the limit, and its spare slots.
/* exported periodName, addSlotDelayChart, addSpareChart */

/** @param {SlotPeriod} period */
function periodName({from, to}) {
  return `${from} to ${to}`;
}

/**
 * Period k is centred on the value k, and the hours are marked between them.
 * @param {Slots} slots
 */
function periodAxis({periods, per}) {
  const starts = periods.map(({from}, index) => ({from, value: index - 0.5}));
  const hours = starts.filter(({from}) => from.endsWith(":00"));
  const marks = per < 3600 && hours.length > 1 ? hours : starts;
  return linearAxis("Scheduled time", {
    min: -0.5,
    max: periods.length - 0.5,
    offset: false,
    grid: {offset: false, color: neutral.grid, borderColor: neutral.line},
    afterBuildTicks: (scale) => {
      scale.ticks = marks.map(({value}) => ({value}));
    },
    ticks: {maxTicksLimit: undefined, callback: (/** @type {number} */ at) => periods[at + 0.5].from},
  });
}

/** @param {HTMLElement} parent @param {Slots} slots @param {SlotOperation} operation */
function addSlotDelayChart(parent, slots, operation) {
  const limit = (operation === "arrivals" ? slots.max_mean_delay : slots.max_departure_delay) / 60;
  /** @param {number} index @param {string} label @param {(side: SlotSide) => PeriodDelay | null} pick */
  const line = (index, label, pick) => ({
    ...policyLine(index),
    ...slots.periods.length > 100 ? {pointRadius: 1} : {},
    label,
    data: slots.periods.map((period, x) => {
      const {mean_delay: mean = null, ci95 = null, flights = 0} = pick(period[operation]) || {};
      return {
        x,
        y: mean === null ? null : mean / 60,
        interval: ci95 && /** @type {Interval} */ (ci95.map((end) => end / 60)),
        detail: [periodName(period), `${label}: ${fixed(Number(mean) / 60, 1)} min, ${brief(flights)} a day`],
      };
    }),
  });
  addFigure(parent, {
    id: `${operation}-by-period`,
    title: `Mean delay of ${operation}`,
    datasets: [
      line(0, "as it stands", (side) => side),
      ...slots.requests.some(isGranted) ? [line(1, "with the grants", (side) => side.after)] : [],
      {...policyLine(2), label: `limit, ${brief(limit)} min`, pointRadius: 0,
        data: [-0.5, slots.periods.length - 0.5].map((x) => ({x, y: limit}))},
    ],
    x: periodAxis(slots),
    y: linearAxis("Minutes", {beginAtZero: true, grace: "8%"}),
    plugins: [intervalPlugin],
    height: 270,
    isAligned: true,
  });
}

/** @param {HTMLElement} parent @param {Slots} slots @param {SlotOperation[]} operations */
function addSpareChart(parent, slots, operations) {
  if (!slots.periods.some((period) => operations.some((operation) => period[operation].spare))) {
    parent.append(element("p", "", ["As the schedule stands, no period could take another flight."]));
    return;
  }
  const datasets = operations.map((operation) => ({
    type: "bar",
    label: operation,
    backgroundColor: operation === "arrivals" ? "#5b4a8a" : departureFill,
    maxBarThickness: 44,
    data: slots.periods.map((period, x) => ({x, y: period[operation].spare,
      detail: [periodName(period), `${fixed(period[operation].spare)} more ${operation}`]})),
  }));
  addFigure(parent, {
    id: "spare-by-period",
    title: `How many more flights each period of ${brief(slots.per / 60)} min could take`,
    datasets: datasets.filter(({data}) => data.some(({y}) => y !== null)),
    x: periodAxis(slots),
    y: wholeAxis("Flights", {beginAtZero: true, suggestedMax: 1}),
    isWide: true,
    remark: "For the schedule as it stands. Each bar supposes that nothing else is added, so the bars do " +
      "not add up. The queue that a flight leaves counts against later periods too.",
  });
}
