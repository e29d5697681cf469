// The policies' distributions of delay, overlaid.
/* exported addDelayCharts */

/** @typedef {{name: string, seconds: number}} TimeUnit */

/**
 * A round width that every policy's bins add up to.
 * @param {Policy[]} policies
 * @param {number} longest
 */
function commonBinWidth(policies, longest) {
  const mostBins = 30;
  const widest = Math.max(...policies.map((policy) => policy.delay_histogram.bin_seconds));
  const round = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600];
  return round.find((width) => width % widest === 0 && width * mostBins >= longest) ||
    widest * Math.ceil(longest / mostBins / widest);
}

/**
 * The outline of the bars, and apart from it the flights on time.
 * @param {Policy} policy
 * @param {number} index
 * @param {number} width
 * @param {TimeUnit} unit
 */
function histogramDatasets({name, landed, delay_histogram: histogram}, index, width, unit) {
  /** @type {number[]} */
  const counts = [];
  histogram.counts.forEach((count, bin) => {
    const wide = Math.ceil(bin * histogram.bin_seconds / width);
    counts[wide] = (counts[wide] || 0) + count;
  });
  const edge = (/** @type {number} */ bin) => bin * width / unit.seconds;
  const [onTime, ...late] = counts.map((count) => 100 * count / landed);
  const outline = late.flatMap((y, bin) => {
    const detail = [name, `${brief(y)}% delayed ${brief(edge(bin), 6)} to ${brief(edge(bin + 1), 6)} ` +
      unit.name];
    return [{x: edge(bin), y, detail}, {x: edge(bin + 0.5), y, detail}, {x: edge(bin + 1), y, detail}];
  });
  const style = {...policyLine(index), label: name};
  const marker = {x: 0, y: onTime, detail: [name, `${brief(onTime)}% on time`]};
  return [{...style, pointRadius: 0, data: outline}, {...style, pointRadius: 4, clip: false, data: [marker]}];
}

/** @param {Policy} policy @param {number} index @param {TimeUnit} unit */
function exceedanceDataset({name, landed, delay_histogram: histogram}, index, unit) {
  let later = landed;
  const data = histogram.counts.map((count, bin) => {
    later -= count;
    const seconds = bin * histogram.bin_seconds;
    const y = 100 * later / landed;
    const detail = [name, `${brief(y)}% delayed more than ${fixed(seconds)} s`, counted(later, "flight")];
    return {x: seconds / unit.seconds, y, detail};
  });
  return {...policyLine(index), label: name, pointRadius: 0, data: data.filter(({y}) => y > 0)};
}

/** @param {HTMLElement} section @param {View} view */
function addDelayCharts(section, {policies, words}) {
  const flights = capitalised(`${words.flight}s`);
  const landed = `${capitalised(words.landed)} flights`;
  const longest = Math.max(...policies.map(({delay}) => delay.max || 0));
  if (longest === 0) {
    const lands = policies.some((policy) => policy.landed > 0);
    section.append(note(`No ${words.flight} ${lands ? `that ${words.lands} is delayed` : words.lands}.`));
    return;
  }
  const width = commonBinWidth(policies, longest);
  const unit = width < 60 ? {name: "s", seconds: 1} : {name: "min", seconds: 60};
  const grid = addChartGrid(section);
  const max = Math.ceil(longest / width) * width / unit.seconds;
  addFigure(grid, {
    id: `${words.id}delay-histogram`,
    title: `${flights} by delay`,
    datasets: policies.flatMap((policy, index) =>
      policy.landed > 0 ? histogramDatasets(policy, index, width, unit) : []),
    x: linearAxis(`Delay (${unit.name})`, {min: 0, max}),
    y: linearAxis(`${landed} (%)`, {min: 0}),
    remark: `Each step is ${brief(width / unit.seconds, 6)} ${unit.name} wide. The markers at 0 are the ` +
      "flights on time, which the first step leaves out.",
  });
  const datasets = policies.flatMap((policy, index) =>
    policy.landed > 0 ? [exceedanceDataset(policy, index, unit)] : []);
  addFigure(grid, {
    id: `${words.id}delay-exceedance`,
    title: `${flights} delayed by more than x`,
    datasets,
    x: linearAxis(`Delay x (${unit.name})`, {min: 0, max}),
    y: logPercentAxis(`${landed} (%, log scale)`, datasets),
    remark: `Lower is better. The far right rests on few flights, and ${words.diverted} flights are not ` +
      "in it.",
  });
}
