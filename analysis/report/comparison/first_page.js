// A comparison's first page: the answer, and every scenario in one ranked table.
/* exported addFirstPage, addOtherRankings, addComparedBurdens */

/**
 * A scenario under one policy. The first has no `pair`. `traffic` is its `trafficRemark`.
 * @typedef {RankedOption & {run: ComparedScenario, place: number, traffic: string, pair?: Comparison}} Option
 */

/**
 * An option with fewer flights has less delay in all for that reason alone, so the page must say so.
 * @param {ComparedScenario} run
 * @param {ComparedScenario} first
 */
function trafficRemark(run, first) {
  const [own, before] = [run, first].map((one) => movementsADay(one, one.policies[0]));
  const percentage = before > 0 ? 100 * Math.abs(own / before - 1) : 0;
  return percentage >= 1 ? `${fixed(percentage)}% ${own < before ? "fewer" : "more"} flights` : "";
}

/** @param {ComparisonResults} comparison @param {Ranking} ranking @returns {Option[]} */
function optionsOf({scenarios, comparisons}, ranking) {
  return ranking.options.map((option) => {
    const place = scenarios.findIndex(({name}) => name === option.scenario);
    return {...option, run: scenarios[place], place, traffic: trafficRemark(scenarios[place], scenarios[0]),
      pair: comparisons.find(({scenario, policy}) => scenario === option.scenario &&
        policy === ranking.policy)};
  });
}

/** @param {ComparisonResults} comparison @param {Ranking} ranking */
function rankedBill({scenarios}, ranking) {
  return billOf(ranking.by_money ? scenarios[0].costs : undefined, ranking.counts_losses);
}

/** @param {Amount | null} change */
function hasInterval(change) {
  return Boolean(change && change.interval);
}

/**
 * The bills to show beside each other. Money needs one price list. Fuel is left out where it counts lost
 * flights, and the scenarios count those differently.
 * @param {ComparisonResults} comparison
 * @param {Ranking} ranking
 */
function comparableBills({scenarios}, ranking) {
  const lossesDiffer = [scenarios.map((run) => run.diversion_delay),
    scenarios.map((run) => run.cancellation_delay)]
    .some((delays) => new Set(delays.filter((delay) => delay !== undefined)).size > 1);
  return billsOf([scenarios[0]], ranking.counts_losses).filter((bill) =>
    bill === fuelBill ? !(ranking.counts_losses && lossesDiffer) : ranking.by_money || bill.period === "day");
}

/** @param {ComparedScenario} run @param {string} name Of the policy. */
function lostADay(run, name) {
  const policy = /** @type {Policy} */ (policyNamed(run, name));
  const lost = policy.diverted + (policy.cancelled_arrivals || 0) +
    (policy.departures ? policy.departures.cancelled : 0);
  return lost / run.days;
}

/**
 * −1 where the change is surely a saving, 1 where it surely adds, and else 0.
 * @param {Amount | null} change
 */
function directionOf(change) {
  if (!change || !change.interval) return 0;
  const [low, high] = change.interval;
  return high < 0 ? -1 : low > 0 ? 1 : 0;
}

/**
 * Such as "saves EUR 2 million a year (± EUR 90,000), with 120 min less delay a day".
 * @param {Option} option
 * @param {Bill[]} bills To name beside the one that ranks.
 * @param {Bill} bill
 */
function effectText({pair, traffic}, bills, bill) {
  const change = readBill(bill, "change", pair) || {value: 0, interval: null};
  const verbs = bill.period === "year" ? ["saves", "costs a further"] : ["cuts delay by", "raises delay by"];
  const others = bills.filter(({name, period}) => name !== bill.name && period === "day").flatMap((other) => {
    const own = readBill(other, "change", pair);
    return own && directionOf(own) !== 0
      ? [`${sizeText(other, own.value)} ${own.value < 0 ? "less" : "more"} ${other.name.toLowerCase()}`] : [];
  });
  return `${verbs[change.value < 0 ? 0 : 1]} ${amountText(bill, change)}` +
    (others.length > 0 ? `, with ${listed(others)} a day` : "") + (traffic && `, on ${traffic}`);
}

/**
 * For a comparison of two scenarios.
 * @param {Option} only
 * @param {Option} first
 * @param {Bill[]} bills
 * @param {Bill} bill
 */
function loneAnswerText(only, first, bills, bill) {
  const change = readBill(bill, "change", only.pair);
  if (!change || (change.interval || [change.value]).every((end) => end === 0)) {
    return `${only.scenario} and ${first.scenario} have the same delay on these days.`;
  }
  if (directionOf(change) === 0) {
    return `These days cannot tell ${only.scenario} from ${first.scenario}. The best estimate is that it ` +
      `${effectText(only, [], bill)}.`;
  }
  const [before, after] = [first, only].map(({mean_delay: mean}) => mean === null ? "" : brief(mean / 60));
  return `Against ${first.scenario}, ${only.scenario} ${effectText(only, bills, bill)}.` +
    (before && after ? ` Mean delay goes from ${before} to ${after}\u00a0min a flight.` : "");
}

/**
 * At most three sentences.
 * @param {Option[]} options Best first.
 * @param {Bill[]} bills
 * @param {Bill} bill
 */
function answerText(options, bills, bill) {
  const [first] = options.filter(({pair}) => !pair);
  const later = options.filter(({pair}) => pair);
  const baseline = first.scenario;
  if (later.every(({pair}) => !hasInterval(readBill(bill, "change", pair)))) {
    const lead = later.length > 1 ? "comes first among the options, and " : "";
    return "One day gives no interval, so another could tell a different story. On this one, " +
      `${later[0].scenario} ${lead}${effectText(later[0], [], bill)} against ${baseline}.`;
  }
  if (later.length === 1) return loneAnswerText(later[0], first, bills, bill);
  const direction = (/** @type {Option} */ {pair}) => directionOf(readBill(bill, "change", pair));
  const savers = later.filter((option) => direction(option) < 0);
  const [best] = savers;
  const worse = later.filter((option) => direction(option) > 0).length;
  const counts = [[savers.length, "better"], [worse, "worse"],
    [later.length - savers.length - worse, "not clearly different"]]
    .filter(([count]) => count).map(([count, word]) => `${count} ${count === 1 ? "is" : "are"} ${word}`);
  const tally = `Of the ${later.length} options, ${listed(counts)}.`;
  if (savers.length === 0) return `No option is clearly better than ${baseline}. ${tally}`;
  const rivals = best.not_told_from.filter((name) => name !== baseline);
  const next = later.find((option) => option !== best);
  return [
    `Against ${baseline}, ${best.scenario} ${rivals.length > 0 ? "" : "is the best option: it "}` +
      `${effectText(best, bills, bill)}.`,
    rivals.length > 0 ? `These days cannot tell it from ${listed(rivals, 3)}.`
      : next && direction(next) < 0 && `Next comes ${next.scenario}, which ${effectText(next, [], bill)}.`,
    tally,
  ].filter(Boolean).join(" ");
}

/**
 * For each of `changes`, a bar from zero with a whisker for its interval, all on one scale.
 * @param {(Amount | null)[]} changes
 */
function changeBars(changes) {
  const ends = [0, ...changes.flatMap((change) => change ? change.interval || change.value : [])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  /** @param {string} className @param {number[]} span */
  const piece = (className, span) => {
    const [from, to] = span.map((value) => 100 * (value - low) / (high - low || 1)).sort((a, b) => a - b);
    const made = element("span", className);
    Object.assign(made.style, {left: `${from}%`, width: `${to - from}%`});
    return made;
  };
  return changes.map((change) => element("span", "bar", [
    ...change ? [piece(["saves", "unclear", "adds"][directionOf(change) + 1], [0, change.value])] : [],
    ...change && change.interval ? [piece("whisker", change.interval)] : [],
    piece("zero", [0, 0]),
  ]));
}

/** @param {ComparisonResults} comparison @param {Ranking} ranking */
function rankingTable(comparison, ranking) {
  const {scenarios} = comparison;
  const options = optionsOf(comparison, ranking);
  const bill = rankedBill(comparison, ranking);
  const columns = comparableBills(comparison, ranking).map((one) => {
    const changes = options.map(({pair}) => readBill(one, "change", pair));
    return {name: one.name, changes, writer: billWriter(one, changes)};
  });
  const changes = options.map(({pair}) => readBill(bill, "change", pair));
  const bars = changeBars(changes);
  const rows = options.map((option, row) => {
    const {best_rank: best, worst_rank: worst, pair} = option;
    const remarks = [pair ? directionOf(changes[row]) === 0 &&
      (hasInterval(changes[row]) ? "no clear change" : "no interval") : "baseline",
      option.traffic].filter(Boolean);
    return [
      best === worst ? fixed(best) : `${best}–${worst}`,
      element("span", pair ? "" : "first", [option.scenario,
        ...remarks.length > 0 ? [" ", element("span", "remark", [remarks.join(", ")])] : []]),
      fixed(option.mean_delay === null ? null : option.mean_delay / 60, 1),
      ...ranking.counts_losses ? [brief(lostADay(option.run, ranking.policy))] : [],
      ...columns.map((column) => pair ? withMargin(column.changes[row], column.writer, true) : ""),
      bars[row],
    ];
  });
  const unranked = scenarios.filter((run) => !options.some((option) => option.run === run)).map(({name}) => [
    missing, element("span", "", [name, " ", element("span", "remark", [`does not run ${ranking.policy}`])]),
    ...rows[0].slice(2).map(() => "")]);
  const made = table(["Rank", "Option", unitHeading("Mean delay", "min a flight"),
    ...ranking.counts_losses ? [unitHeading("Lost", "flights a day")] : [],
    ...columns.map(({name, writer}) => unitHeading(`Change in ${name.toLowerCase()}`, writer.unit)), ""],
  [...rows, ...unranked], 2);
  made.classList.add("ranking");
  return made;
}

/** @param {ComparisonResults} comparison @param {Ranking} ranking @param {string} scenario */
function burdenOf({who_pays: burdens = []}, {policy}, scenario) {
  return burdens.find((burden) => burden.policy === policy && burden.scenario === scenario);
}

/**
 * What must be known before the table is quoted. The warnings themselves are too long for this page.
 * @param {ComparisonResults} comparison
 * @param {Ranking[]} rankings
 */
function firstPageNotes({scenarios, warnings}, [ranking, ...others]) {
  const [top] = ranking.options;
  const dissent = others.find(({options: [own]}) => own.scenario !== top.scenario &&
    !own.not_told_from.includes(top.scenario));
  const doubts = warnings.length + runWarnings(scenarios).length;
  return [
    note([
      `All are under the policy ${ranking.policy}, and ranked by ${ranking.by_money ? "money" : "delay"}.`,
      dissent && `Under ${dissent.policy}, ${dissent.options[0].scenario} comes first.`,
      ranking.options.some((option) => option.not_told_from.length > 0) &&
        "A range of ranks means that these days cannot tell the option from some others.",
      billNote(scenarios.map((run) => ranking.by_money ? run : {days: run.days}), ranking.counts_losses),
      ranking.by_money && "What an option costs to build or to run is not counted.",
    ].filter(Boolean).join(" ")),
    ...doubts > 0 ? [element("p", "note warning",
      [`The detail begins with ${counted(doubts, "warning")} about these figures.`])] : [],
  ];
}

/** @param {ComparisonResults} comparison */
function addFirstPage(comparison) {
  const {scenarios, rankings} = comparison;
  if (!rankings) return;
  const [ranking] = rankings;
  const [first] = scenarios;
  const bill = rankedBill(comparison, ranking);
  const bills = comparableBills(comparison, ranking);
  const options = optionsOf(comparison, ranking);
  const clear = options.find(({pair}) => directionOf(readBill(bill, "change", pair)) !== 0);
  const burden = clear && burdenOf(comparison, ranking, clear.scenario);
  const shares = burden && burdenSentences(burden, bill);
  const section = addSection("answer", "", [
    element("p", "answer", [answerText(options, bills, bill)]),
    rankingTable(comparison, ranking),
    element("p", "", [`In the baseline, ${billsText([first], bills, ranking.policy)}.`]),
    ...clear && shares ? [element("p", "",
      [element("strong", "", [`Who pays, each ${bill.period} with ${clear.scenario}. `]), shares])] : [],
    ...firstPageNotes(comparison, rankings),
  ]);
  section.className = scenarios.length > 20 ? "first-page crowded" : "first-page";
}

/** @param {ComparisonResults} comparison */
function addComparedBurdens(comparison) {
  const {scenarios, rankings} = comparison;
  if (!rankings) return;
  const [ranking] = rankings;
  const rows = optionsOf(comparison, ranking).flatMap(({scenario, place}) => {
    const burden = burdenOf(comparison, ranking, scenario);
    return burden ? [{label: () => policyLabel(scenario, place), burden}] : [];
  });
  addBurdens(`${scenarios[0].name} under ${ranking.policy}`, rows, rankedBill(comparison, ranking));
}

/** @param {ComparisonResults} comparison */
function addOtherRankings(comparison) {
  (comparison.rankings || []).slice(1).forEach((ranking, index) =>
    addSection(`ranking-${index + 2}`, `The options under ${ranking.policy}`,
      [rankingTable(comparison, ranking)]));
}
