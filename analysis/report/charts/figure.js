// A chart with its title, legend and tooltips, and the button that saves it.
/* exported penOf, addChartGrid, addFigure */

/**
 * @typedef {object} Figure
 * @property {string} id
 * @property {string} title
 * @property {ChartDataset[]} datasets Those with the same label share an entry in the legend; "" has none.
 * @property {ChartAxis} x
 * @property {ChartAxis} y
 * @property {string} [remark]
 * @property {ChartPlugin[]} [plugins]
 * @property {number} [height]
 * @property {boolean} [isAligned] Keeps the same margins whatever its markers, to line up with others.
 * @property {boolean} [isWide] Scrolls on a phone rather than shrinking.
 */

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** @param {HTMLElement} parent */
function addChartGrid(parent) {
  return parent.appendChild(element("div", "charts"));
}

/**
 * `parent` must be in the document.
 * @param {HTMLElement} parent
 * @param {Figure} figure
 */
function addFigure(parent, figure) {
  const canvas = element("canvas");
  canvas.id = figure.id;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", figure.title);
  const plot = element("div", "plot", [canvas]);
  const legendLines = Math.floor(new Set(figure.datasets.map((dataset) => dataset.label)).size / 6);
  plot.style.height = `${(figure.height || 290) + 22 * legendLines}px`;
  const save = element("button", "", ["Save picture"]);
  save.setAttribute("aria-label", `Save picture: ${figure.title}`);
  parent.append(element("figure", figure.isWide ? "wide" : "", [
    element("figcaption", "", [element("strong", "", [figure.title]), save]),
    element("div", figure.isWide ? "scrolls" : "", [plot]),
    ...figure.remark ? [note(figure.remark)] : [],
  ]));

  const chart = new Chart(canvas, {
    type: "line",
    data: {datasets: figure.datasets},
    plugins: figure.plugins,
    options: {
      animation: false,
      maintainAspectRatio: false,
      // Sharp enough for paper and for saved pictures.
      devicePixelRatio: Math.max(2, window.devicePixelRatio),
      ...figure.isAligned ? {layout: {autoPadding: false, padding: {right: 4}}} : {},
      interaction: {mode: "nearest", intersect: false},
      scales: {x: figure.x, y: figure.y},
      plugins: {
        legend: legendOptions(figure.datasets),
        tooltip: {
          displayColors: false,
          /** @param {{raw: ChartPoint}} item */
          filter: (item) => item.raw.detail !== undefined,
          callbacks: {title: () => "", label: (/** @type {{raw: ChartPoint}} */ item) => item.raw.detail},
        },
      },
    },
  });
  save.addEventListener("click", () => savePicture(chart, figure.title));
  return chart;
}
