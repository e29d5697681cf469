// Movements on parallel time axes, with a line through each flight's places on them.
/* exported addTimeAxes */

/**
 * @typedef {object} TimeAxes
 * @property {string} id
 * @property {string} title
 * @property {string} remark
 * @property {ChartAxis} x
 * @property {(time: number) => string} writeTime
 * @property {string[]} categories
 * @property {{name: string, colour: string}[]} orders An axis for each, under that of the targets.
 * @property {string[]} runways If there are several, each order has an axis for each.
 * @property {TimedFlight[]} flights
 * @property {string} [lostArrivals] What became of an arrival that has no time, if it was not diverted.
 *
 * @typedef {object} TimedFlight
 * @property {string} id
 * @property {string} category
 * @property {number} target
 * @property {(number | null)[]} landings Its time in each order, null where it is diverted or cancelled.
 * @property {(string | null)[]} [runways] And its runway there.
 * @property {string} [route] Only a departure has one.
 */

/**
 * How far below its axis a flight is drawn. Departures stand just above it, so that colour is not all that
 * tells them apart.
 * @param {TimedFlight} flight
 */
function rowOffset({route}) {
  return route === undefined ? 0 : -0.13;
}

/**
 * The axis on which a flight stands: for its target, and then in each order.
 * @param {TimeAxes} axes
 * @param {TimedFlight} flight
 */
function rowsOf({orders, runways}, {runways: used = []}) {
  const each = Math.max(1, runways.length);
  return [0, ...orders.map((_, order) => 1 + each * order + Math.max(0, runways.indexOf(used[order] || "")))];
}

/**
 * Draws the axes and the joining lines, and picks out the flight under the pointer.
 * @param {TimeAxes} axes
 * @returns {ChartPlugin}
 */
function joinsPlugin(axes) {
  const {orders, flights, runways} = axes;
  const colours = orders.flatMap(({colour}) => Array(Math.max(1, runways.length)).fill(colour));
  return {
    id: "joins",
    beforeDatasetsDraw(chart) {
      const {ctx: pen, chartArea: area, scales} = chart;
      /** @param {TimeAxes["flights"]} some @param {string} colour @param {number} width */
      const join = (some, colour, width) => {
        Object.assign(pen, {strokeStyle: colour, lineWidth: width});
        for (const flight of some) {
          const rows = rowsOf(axes, flight);
          pen.beginPath();
          [flight.target, ...flight.landings].forEach((time, step, times) => {
            if (time === null) return;
            const x = scales.x.getPixelForValue(time);
            const y = scales.y.getPixelForValue(rows[step] + rowOffset(flight));
            if (times[step - 1] === null) pen.moveTo(x, y);
            else pen.lineTo(x, y);
          });
          pen.stroke();
        }
      };
      pen.save();
      pen.beginPath();
      pen.rect(area.left, area.top, area.width, area.height);
      pen.clip();
      join(flights, neutral.line, 1);
      [neutral.line, ...colours].forEach((colour, row) => {
        pen.fillStyle = colour;
        pen.fillRect(area.left, scales.y.getPixelForValue(row) - 0.75, area.width, 1.5);
      });
      join(chart.getActiveElements().map(({datasetIndex, index}) =>
        flights[Number(chart.data.datasets[datasetIndex].data[index].flight)]), neutral.ink, 2.5);
      pen.restore();
    },
  };
}

/**
 * A dataset for each category of each operation that flies, and one for any flights that are lost.
 * @param {TimeAxes} axes
 */
function landingDatasets(axes) {
  const {categories, orders, flights, writeTime, lostArrivals = "diverted"} = axes;
  const isMixed = flights.some(({route}) => route !== undefined);
  /** @type {ChartDataset[][]} */
  const [arrivals, departures] = ["arrival", "departure"].map((kind) => categories.map((name, index) => ({
    ...categoryMarker(index, categories.length, kind === "departure"),
    label: isMixed ? `${name} ${kind}` : name,
    showLine: false,
    data: [],
  })));
  const fates = new Set([lostArrivals, ...isMixed ? ["cancelled"] : []]);
  /** @type {ChartDataset} */
  const losses = {label: `${[...fates].join(" or ")} (at its target)`, showLine: false,
    data: [], pointStyle: "crossRot", pointRadius: 5, borderColor: neutral.ink, borderWidth: 1.5};
  flights.forEach((one, flight) => {
    const {id, category, target, landings, route, runways = []} = one;
    const rows = rowsOf(axes, one);
    const departs = route !== undefined;
    const outcome = (/** @type {number | null} */ time) => time !== null
      ? `${writeTime(time)} (${signed(time - target)} s)` : departs ? "cancelled" : lostArrivals;
    const detail = [`${id} (${category}${departs ? `, departure by ${route}` : ""})`,
      `target: ${writeTime(target)}`,
      ...landings.map((time, order) =>
        `${orders[order].name}: ${outcome(time)}${runways[order] ? ` on ${runways[order]}` : ""}`)];
    const {data} = (departs ? departures : arrivals)[categories.indexOf(category)];
    [target, ...landings].forEach((time, step) => {
      const row = rows[step];
      if (time === null) losses.data.push({x: target, y: row - 0.15 + rowOffset(one), flight, detail});
      else data.push({x: time, y: row + rowOffset(one), flight, detail});
    });
  });
  return [...arrivals, ...departures, losses].filter(({data}) => data.length > 0);
}

/** @param {HTMLElement} parent @param {TimeAxes} axes */
function addTimeAxes(parent, axes) {
  const names = axes.orders.flatMap(({name}, order) => {
    const lost = axes.flights.filter(({landings}) => landings[order] === null);
    const fates = lost.map(({route}) => route === undefined ? axes.lostArrivals || "diverted" : "cancelled");
    const losses = [...new Set(fates)].sort().reverse()
      .map((fate) => `${fates.filter((one) => one === fate).length} ${fate}`);
    if (axes.runways.length < 2) return [[shortened(name, 18), ...losses]];
    return axes.runways.map((runway, index) =>
      [`${shortened(name, 18)}: ${shortened(runway, 12)}`, ...index === 0 ? losses : []]);
  });
  const sides = axes.flights.some(({route}) => route !== undefined)
    ? " Arrivals stand on each axis, and departures just above it." : "";
  return addFigure(parent, {
    id: axes.id,
    title: axes.title,
    remark: `${axes.remark}${sides} Point at a marker for its flight's details.`,
    datasets: landingDatasets(axes),
    x: axes.x,
    y: namedAxis("", ["targets", ...names], {
      min: -0.25,
      max: names.length + 0.25,
      reverse: true,
      grid: {display: false, drawBorder: false},
      ticks: {autoSkip: false, color: neutral.ink},
    }),
    plugins: [joinsPlugin(axes)],
    height: 150 + (axes.runways.length > 1 ? 60 : 85) * names.length,
    isWide: axes.flights.length > 12,
  });
}
