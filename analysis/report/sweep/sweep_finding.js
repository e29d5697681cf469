// What a sweep shows, in sentences.
/* exported sweepFindings */

/** @param {number} count @param {number} all */
function atPoints(count, all) {
  if (count < all) return `at ${fixed(count)} of ${fixed(all)} points`;
  return all === 1 ? "at its one point" : all === 2 ? "at both points" : `at all ${fixed(all)} points`;
}

/**
 * For a policy or pair that only some of the sweep's points have.
 * @param {number} count
 * @param {number} all
 */
function coverageRemark(count, all) {
  return count < all ? `Only ${fixed(count)} of the sweep's ${fixed(all)} points can show this.` : "";
}

/**
 * How far the first policy's mean delay ranges.
 * @param {SweepView} sweep
 */
function rangeFinding({keys, points, words}) {
  const {name} = points[0].policies[0];
  const own = points.flatMap(({values, policies}) =>
    policies.filter((policy) => policy.name === name).map((policy) => ({values, policy})));
  const diverting = own.filter(({policy}) => policy.diverted > 0);
  const most = diverting.reduce((share, {policy}) => Math.max(share, policy.diverted / policy.flights), 0);
  const beside = diverting.length === 0 ? `It ${words.loses} no flight.`
    : `It ${words.loses} ${atPoints(diverting.length, own.length)}; at worst, ${brief(100 * most)}% of ` +
      `${words.flight}s.`;
  const means = own
    .flatMap(({values, policy: {delay}}) => delay.mean === null ? [] : [{values, mean: delay.mean}])
    .sort((a, b) => a.mean - b.mean);
  const coverage = coverageRemark(own.length, points.length);
  if (means.length === 0) {
    return findingRow(`No flight ${words.lands} under ${name} at any point.`, [beside], coverage);
  }
  const [least, greatest] = [means[0], means[means.length - 1]];
  const [low, high] = [least, greatest].map(({mean}) => secondsText(mean, null));
  if (low === high) {
    return findingRow(`Under ${name}, mean ${words.delay} is ${low} ${atPoints(means.length, own.length)}.`,
      [beside], coverage);
  }
  return findingRow(`Under ${name}, mean ${words.delay} ranges from ${low} to ${high}.`, [beside],
    `Lowest at ${settingsText(keys, least.values)}; highest at ${settingsText(keys, greatest.values)}. ` +
    coverage);
}

/**
 * @param {Comparison[]} comparisons Of one policy against one baseline.
 * @param {number} points In the whole sweep.
 * @param {Words} words
 */
function pairFinding(comparisons, points, words) {
  const {policy, baseline} = comparisons[0];
  const where = (/** @type {Comparison[]} */ some) => atPoints(some.length, comparisons.length);
  const judged = (/** @type {string} */ verdict) => comparisons.filter((one) => verdictOf(one) === verdict);
  const changes = ["cuts", "raises"].filter((verb) => judged(verb).length > 0).map((verb, index) => {
    const sizes = judged(verb).map((one) => Math.abs(Number(one.mean_delay_change))).sort((a, b) => a - b);
    const ends = new Set([sizes[0], sizes[sizes.length - 1]].map((size) => secondsText(size, null)));
    const what = index === 0 ? `mean ${words.delay} against ${baseline}` : "it";
    return `${verb} ${what} ${where(judged(verb))}, by ` +
      (ends.size > 1 ? "between " : "") + [...ends].join(" and ");
  });
  const both = changes.length > 0 ? "the two" : `${policy} and ${baseline}`;
  const [unclear, same, idle] = ["unclear", "same", "no landings"].map(judged);
  const on = words.flight === "flight" ? "" : `on ${words.delay} `;
  const sentences = [
    changes.length > 0 && `${policy} ${changes.join(", and ")}.`,
    unclear.length > 0 && `The sweep cannot tell ${both} apart ${on}${where(unclear)}.`,
    same.length > 0 && `Mean ${words.delay} is the same under ${both} ${where(same)}.`,
    idle.length > 0 && `For want of ${words.landings}, ${both} cannot be compared ${where(idle)}.`,
  ];
  const more = comparisons.filter((one) => one.diverted_per_day_change > 0);
  const fewer = comparisons.filter((one) => one.diverted_per_day_change < 0);
  /** @type {Content[]} */
  const beside = fewer.length > 0 ? [`It ${words.loses} fewer flights ${where(fewer)}. `] : [];
  if (more.length > 0 && words.leadsWithLosses) {
    beside.push(`It ${words.loses} more ${where(more)}.`);
  } else if (more.length > 0) {
    beside.push(element("span", "warning",
      [`It ${words.loses} more ${where(more)}, which can flatter its delay.`]));
  }
  if (beside.length === 0) beside.push(`The two ${words.lose} equally many.`);
  return findingRow(sentences.filter(Boolean).join(" "), beside, coverageRemark(comparisons.length, points));
}

/** @param {SweepView} view */
function sweepFindings(view) {
  const points = view.points.map((point) => leadingView({...point, words: view.words}));
  const sweep = {...view, points, words: points[0].words};
  /** @type {Map<string, Comparison[]>} */
  const pairs = new Map();
  for (const comparison of sweep.points.flatMap(({comparisons}) => comparisons)) {
    const key = JSON.stringify([comparison.policy, comparison.baseline]);
    const pair = pairs.get(key) || [];
    pair.push(comparison);
    pairs.set(key, pair);
  }
  return [rangeFinding(sweep),
    ...[...pairs.values()].map((pair) => pairFinding(pair, sweep.points.length, sweep.words))];
}
