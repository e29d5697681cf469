// Draws the `interval` of each point of a chart.
/* exported intervalPlugin, spanOf */

/**
 * The values and intervals of `datasets`, as bounds that an axis must show.
 * @param {ChartDataset[]} datasets
 */
function spanOf(datasets) {
  const values = datasets.flatMap(({data}) => data).flatMap(({y, interval}) => interval || y || []);
  return {
    suggestedMin: values.reduce((low, value) => Math.min(low, value), Infinity),
    suggestedMax: values.reduce((high, value) => Math.max(high, value), -Infinity),
  };
}

/**
 * The segments of neighbours that have intervals, in pixels.
 * @param {Chart} chart
 * @param {ChartDataset} dataset
 */
function intervalSegments({scales}, dataset) {
  /** @type {{x: number, low: number, high: number}[][]} */
  const segments = [[]];
  for (const {x, interval} of dataset.data) {
    if (!interval || dataset.showLine === false) segments.push([]);
    if (!interval) continue;
    const [low, high] = interval.map((value) => scales.y.getPixelForValue(value));
    segments[segments.length - 1].push({x: scales.x.getPixelForValue(x), low, high});
  }
  return segments.filter((segment) => segment.length > 0);
}

/**
 * A band along a line, and a whisker on a point that stands alone.
 * @type {ChartPlugin}
 */
const intervalPlugin = {
  id: "intervals",
  beforeDatasetsDraw(chart) {
    const {ctx: pen, chartArea: area} = chart;
    pen.save();
    pen.beginPath();
    pen.rect(area.left, area.top, area.width, area.height);
    pen.clip();
    chart.data.datasets.forEach((dataset, index) => {
      if (!chart.isDatasetVisible(index)) return;
      for (const segment of intervalSegments(chart, dataset)) {
        pen.fillStyle = `${dataset.borderColor}${segment.length > 1 ? "26" : "ff"}`;
        pen.beginPath();
        if (segment.length > 1) {
          for (const {x, high} of segment) pen.lineTo(x, high);
          for (const {x, low} of segment.reverse()) pen.lineTo(x, low);
        } else {
          const [{x, low, high}] = segment;
          pen.rect(x - 0.75, high, 1.5, low - high);
          for (const end of [low, high]) pen.rect(x - 4, end - 0.75, 8, 1.5);
        }
        pen.fill();
      }
    });
    pen.restore();
  },
};
