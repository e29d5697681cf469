// Landings on parallel time axes, with a line through each flight's places on them.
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
 * @property {{id: string, category: string, target: number, landings: (number | null)[]}[]} flights
 *   With a landing for each order, null where the flight diverts.
 */

/**
 * Draws the axes and the joining lines, and picks out the flight under the pointer.
 * @param {TimeAxes} axes
 * @returns {ChartPlugin}
 */
function joinsPlugin({orders, flights}) {
  return {
    id: "joins",
    beforeDatasetsDraw(chart) {
      const {ctx: pen, chartArea: area, scales} = chart;
      /** @param {TimeAxes["flights"]} some @param {string} colour @param {number} width */
      const join = (some, colour, width) => {
        Object.assign(pen, {strokeStyle: colour, lineWidth: width});
        for (const {target, landings} of some) {
          pen.beginPath();
          [target, ...landings].forEach((time, row, times) => {
            if (time === null) return;
            const [x, y] = [scales.x.getPixelForValue(time), scales.y.getPixelForValue(row)];
            if (times[row - 1] === null) pen.moveTo(x, y);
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
      [neutral.line, ...orders.map(({colour}) => colour)].forEach((colour, row) => {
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
 * A dataset for each category that flies, and one for any diversions.
 * @param {TimeAxes} axes
 */
function landingDatasets({categories, orders, flights, writeTime}) {
  /** @type {ChartDataset[]} */
  const datasets = categories.map((label, index) =>
    ({...categoryMarker(index, categories.length), label, showLine: false, data: []}));
  /** @type {ChartDataset} */
  const diversions = {label: "diverted (at its target)", showLine: false, data: [],
    pointStyle: "crossRot", pointRadius: 5, borderColor: neutral.ink, borderWidth: 1.5};
  flights.forEach(({id, category, target, landings}, flight) => {
    const detail = [`${id} (${category})`, `target: ${writeTime(target)}`, ...landings.map((time, order) =>
      `${orders[order].name}: ` +
      (time === null ? "diverted" : `${writeTime(time)} (${signed(time - target)} s)`))];
    const {data} = datasets[categories.indexOf(category)];
    [target, ...landings].forEach((time, row) => {
      if (time === null) diversions.data.push({x: target, y: row - 0.15, flight, detail});
      else data.push({x: time, y: row, flight, detail});
    });
  });
  return [...datasets, diversions].filter(({data}) => data.length > 0);
}

/** @param {HTMLElement} parent @param {TimeAxes} axes */
function addTimeAxes(parent, axes) {
  const names = axes.orders.map(({name}, order) => {
    const diverted = axes.flights.filter(({landings}) => landings[order] === null).length;
    return [shortened(name, 18), ...diverted > 0 ? [`${diverted} diverted`] : []];
  });
  return addFigure(parent, {
    id: axes.id,
    title: axes.title,
    remark: `${axes.remark} Point at a marker for its flight's details.`,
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
    height: 150 + 85 * names.length,
    isWide: axes.flights.length > 12,
  });
}
