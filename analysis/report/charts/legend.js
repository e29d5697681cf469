// A chart's legend. It is drawn on the canvas, so that a saved picture has it too.
/* exported legendOptions */

/**
 * A line is shown by its dashes, and a dataset with markers by its marker.
 * @param {ChartDataset} dataset
 */
function legendSample(dataset) {
  const sample = {fillStyle: dataset.backgroundColor, strokeStyle: dataset.borderColor || "transparent"};
  if (dataset.type === "bar") return {...sample, pointStyle: "rect", lineWidth: 0};
  if (dataset.pointRadius !== 0) return {...sample, pointStyle: dataset.pointStyle, lineWidth: 1.25};
  return {...sample, pointStyle: "line", lineWidth: 2, lineDash: dataset.borderDash};
}

/** @param {ChartDataset[]} datasets */
function legendOptions(datasets) {
  const labels = datasets.map((dataset) => dataset.label);
  const entries = datasets
    .map((one, datasetIndex) => ({...legendSample(one), text: shortened(one.label), datasetIndex}))
    .filter(({text, datasetIndex}) => text && labels.indexOf(labels[datasetIndex]) === datasetIndex);
  const isAllLines = entries.every((entry) => entry.pointStyle === "line");
  return {
    align: "start",
    labels: {
      usePointStyle: true,
      pointStyleWidth: isAllLines ? 30 : undefined,
      boxHeight: 8,
      padding: 14,
      generateLabels: (/** @type {Chart} */ chart) =>
        entries.map((entry) => ({...entry, hidden: !chart.isDatasetVisible(entry.datasetIndex)})),
    },
    /** @param {unknown} _event @param {ChartLegendItem} entry @param {{chart: Chart}} legend */
    onClick: (_event, entry, {chart}) => {
      const show = !chart.isDatasetVisible(entry.datasetIndex);
      labels.forEach((label, index) => {
        if (label === labels[entry.datasetIndex]) chart.setDatasetVisibility(index, show);
      });
      chart.update();
    },
  };
}
