// What a run shows, in sentences.
/* exported verdictOf, secondsText, changeSizeText, findingRow, runFindings */

/**
 * What may be said of a comparison. Without an interval, "cuts" and "raises" describe the one day alone.
 * @param {Comparison} comparison
 * @returns {"cuts" | "raises" | "same" | "unclear" | "no landings"}
 */
function verdictOf({mean_delay_change: change, ci95}) {
  if (change === null) return "no landings";
  const [low, high] = ci95 || [change, change];
  if (high < 0) return "cuts";
  if (low > 0) return "raises";
  return low === high ? "same" : "unclear";
}

/**
 * The fewest decimal places, from `least`, at which no figure reads as 0 that is not.
 * @param {number[]} figures
 * @param {number} least
 */
function placesToShow(figures, least) {
  let places = least;
  while (places < 6 && figures.some((one) => one !== 0 && !/[1-9]/.test(fixed(one, places)))) ++places;
  return places;
}

/**
 * Such as "95 s (87 to 103)", with decimals only where the figures are small or the interval is tight.
 * @param {number} value
 * @param {Interval | null} interval
 */
function secondsText(value, interval, write = fixed) {
  const width = interval ? interval[1] - interval[0] : Infinity;
  const places = placesToShow([value, ...interval || []], width < 4 || Math.abs(value) < 10 ? 1 : 0);
  const range = interval ? ` (${rangeText(interval, (end) => write(end, places))})` : "";
  return `${write(value, places)}\u00a0s${range}`;
}

/**
 * The same without its sign.
 * @param {number} change
 * @param {Interval | null} interval
 */
function changeSizeText(change, interval) {
  return secondsText(Math.abs(change), interval && (change < 0 ? [-interval[1], -interval[0]] : interval));
}

/** @param {string} verdict @param {Content[]} beside @param {string} remark */
function findingRow(verdict, beside, remark = "") {
  return element("div", "finding", [
    element("div", "", [element("p", "verdict", [verdict]), ...remark ? [note(remark)] : []]),
    element("p", "beside", beside),
  ]);
}

/** @typedef {{comparison: Comparison, policy: PolicyFigures, baseline: PolicyFigures, words: Words}} Pair */

/** @param {Pair} pair */
function changeSentence({comparison, policy, baseline, words}) {
  const {mean_delay_change: change, ci95} = comparison;
  const both = `${policy.name} and ${baseline.name}`;
  if (change === null) {
    const idle = [policy, baseline].filter(({landed}) => landed === 0).map(({name}) => name);
    return `No ${words.flight} ${words.lands} under ${idle.join(" or ")}, so ${both} cannot be compared ` +
      `on ${words.delay}.`;
  }
  const verdict = verdictOf(comparison);
  if (verdict === "same") return `${both} give the same mean ${words.delay} in this run.`;
  if (verdict === "unclear") {
    return `This run cannot tell ${both} apart on mean ${words.delay}: the change is ` +
      `${secondsText(change, ci95, signed)}.`;
  }
  return `${policy.name} ${verdict} mean ${words.delay} by ${changeSizeText(change, ci95)} against ` +
    `${baseline.name}${ci95 ? "" : " on this one day"}.`;
}

/** @param {Pair} pair */
function diversionSentences({comparison, policy, baseline, words}) {
  if (policy.diverted + baseline.diverted === 0) return [`Neither ${words.loses} a flight.`];
  const {diverted_per_day_change: change, diverted_ci95: interval} = comparison;
  const write = (/** @type {number} */ value) => signed(value, placesToShow([change, ...interval || []], 2));
  const daily = interval && (interval[0] !== 0 || interval[1] !== 0)
    ? `, a change of ${write(change)} a day (${rangeText(interval, write)})` : "";
  const counts = `It ${words.loses} ${fixed(policy.diverted)} of ${counted(policy.flights, words.flight)}, ` +
    `against ${fixed(baseline.diverted)} under ${baseline.name}${daily}. `;
  if (words.leadsWithLosses) return [counts];
  if (policy.diverted > baseline.diverted && policy.landed > 0) {
    return [counts, element("span", "warning", [`${words.losing} more can flatter its mean delay.`])];
  }
  const landsMore = policy.diverted < baseline.diverted && verdictOf(comparison) === "raises";
  return landsMore ? [counts, `Its mean includes the extra flights that ${words.land}.`] : [counts];
}

/** @param {PolicyFigures} policy @param {Words} words */
function loneFinding({name, delay, flights, landed, diverted}, words) {
  const verdict = delay.mean === null || landed === 0
    ? `No ${words.flight} ${words.lands} under ${name}, so there is no delay to report.`
    : `Under ${name}, mean ${words.delay} is ${secondsText(delay.mean, delay.mean_ci95)}` +
      `${delay.mean_ci95 ? "" : " on this one day"}.`;
  const diversions = diverted === 0 ? `No ${words.flight} ${words.diverts}.`
    : `It ${words.loses} ${fixed(diverted)} of ${counted(flights, words.flight)}.`;
  return findingRow(verdict, [diversions], "The run has one policy, so there is nothing to compare it with.");
}

/** @param {View} view */
function runFindings({policies, comparisons, words}) {
  const baseline = policies[0];
  if (baseline.flights === 0) {
    return [findingRow("The run has no flights, so there is nothing to compare.",
      ["arrivalsim check shows the traffic that a scenario gives."])];
  }
  if (policies.length === 1) return [loneFinding(baseline, words)];
  if (policies.every(({landed}) => landed === 0)) {
    return [findingRow(`No ${words.flight} ${words.lands} under any policy, so there is no delay to compare.`,
      [`Every ${words.flight} ${words.diverts}: ${fixed(baseline.flights)} under each policy.`])];
  }
  return comparisons.map((comparison, index) => {
    const pair = {comparison, policy: policies[index + 1], baseline, words};
    return findingRow(changeSentence(pair), diversionSentences(pair));
  });
}
