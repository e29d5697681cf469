// Arrivals and departures have figures of one shape, and differ in their words. A view is a run as one of
// them sees it, so that each table, chart and sentence is written once.
/* exported hasDepartures, operationViews, leadingView, viewsOf, sweepViewsOf, lossWordsOf,
   capitalised */

/**
 * @typedef {object} Words
 * @property {"arrivals" | "departures"} operation
 * @property {string} id Starts the ids of its charts and sections.
 * @property {string} flight
 * @property {string} delay
 * @property {string} land
 * @property {string} lands
 * @property {string} landed
 * @property {string} landings
 * @property {string} diverts What a flight does.
 * @property {string} loses What a policy does to it.
 * @property {string} lose
 * @property {string} losing
 * @property {string} diverted
 * @property {string} diversions
 * @property {boolean} [leadsWithLosses] Whether to lead with the mean delay that counts lost flights.
 *
 * @typedef {{words: Words}} Worded
 */

/** The words for flights that are lost: in one way, in the other, or under flow control in both. */
const divertedWords = {diverts: "diverts", loses: "diverts", lose: "divert", losing: "Diverting",
  diverted: "diverted", diversions: "Diversions"};
const cancelledWords = {diverts: "is cancelled", loses: "cancels", lose: "cancel", losing: "Cancelling",
  diverted: "cancelled", diversions: "Cancellations"};
const lostWords = {diverts: "is lost", loses: "loses", lose: "lose", losing: "Losing", diverted: "lost",
  diversions: "Losses"};

/** @type {Words} On a runway with no departures. */
const plainWords = {operation: "arrivals", id: "", flight: "flight", delay: "delay", land: "land",
  lands: "lands", landed: "landed", landings: "landings", ...divertedWords};

/** @type {Words} */
const arrivalWords = {...plainWords, flight: "arrival", delay: "arrival delay"};

/** @type {Words} */
const departureWords = {operation: "departures", id: "departure-", flight: "departure",
  delay: "departure delay", land: "take off", lands: "takes off", landed: "departed", landings: "take-offs",
  ...cancelledWords};

/** @param {string} text */
function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}

/** @param {Results} results */
function hasDepartures({policies}) {
  return policies[0].departures !== undefined;
}

/**
 * The same results, with the departures' figures in the fields of the arrivals'.
 * @template {Results} Run
 * @param {Run} results
 * @returns {Run & Worded}
 */
function departureView(results) {
  const policies = results.policies.map((policy) => {
    const own = /** @type {DepartureFigures} */ (policy.departures);
    return {
      ...policy,
      ...own,
      landed: own.departed,
      diverted: own.cancelled,
      diverted_per_day: own.cancelled_per_day,
      diverted_per_day_ci95: own.cancelled_per_day_ci95,
      by_category: (own.by_category || []).map((entry) => ({...entry, diverted: entry.cancelled})),
      by_hour: (own.by_hour || []).map((entry) => ({...entry, diverted: entry.cancelled})),
    };
  });
  const comparisons = results.comparisons.map((pair) => ({
    ...pair,
    mean_delay_change: pair.departure_delay_change,
    ci95: pair.departure_ci95,
    mean_with_diversions_change: pair.departure_mean_with_diversions_change,
    mean_with_diversions_ci95: pair.departure_mean_with_diversions_ci95,
    diverted_per_day_change: pair.cancelled_per_day_change,
    diverted_ci95: pair.cancelled_ci95,
  }));
  return {...results, policies, comparisons, diversion_delay: results.cancellation_delay,
    words: departureWords};
}

/**
 * The words for the arrivals that `runs` lose.
 * @param {Results[]} runs
 */
function lossWordsOf(runs) {
  if (!runs.some((run) => run.flow_control)) return divertedWords;
  return runs.some(({policies}) => policies.some(({diverted}) => diverted > 0)) ? lostWords : cancelledWords;
}

/**
 * The same results, with the arrivals that flow control cancelled in the fields of the diverted.
 * @template {Results} Run
 * @param {Run} results
 * @returns {Run}
 */
function withCancelledArrivals(results) {
  /** @param {{diverted: number, cancelled_arrivals?: number | null}} figures */
  const joined = (figures) => ({...figures, diverted: figures.diverted + (figures.cancelled_arrivals || 0)});
  const policies = results.policies.map((policy) => {
    const {by_category: categories, by_hour: hours} = /** @type {Partial<Policy>} */ (policy);
    return policy.cancelled_arrivals ? {
      ...joined(policy),
      diverted_per_day: policy.lost_arrivals_per_day,
      diverted_per_day_ci95: policy.lost_arrivals_per_day_ci95,
      by_category: (categories || []).map(joined),
      by_hour: (hours || []).map(joined),
    } : policy;
  });
  const comparisons = results.comparisons.map((pair) => pair.lost_arrivals_per_day_change === undefined ? pair
    : {...pair, diverted_per_day_change: pair.lost_arrivals_per_day_change,
      diverted_ci95: pair.lost_arrivals_ci95});
  return {...results, policies, comparisons};
}

/**
 * The view to draw findings from. Where lost flights could reverse one, its mean delays count them.
 * @template {Results & Worded} Run
 * @param {Run} view
 * @returns {Run}
 */
function leadingView(view) {
  const {words} = view;
  if (!words.leadsWithLosses) return view;
  return {
    ...view,
    policies: view.policies.map((policy) => ({...policy, delay: {...policy.delay,
      mean: policy.delay.mean_with_diversions, mean_ci95: policy.delay.mean_with_diversions_ci95}})),
    comparisons: view.comparisons.map((pair) => ({...pair,
      mean_delay_change: pair.mean_with_diversions_change, ci95: pair.mean_with_diversions_ci95})),
    words: {...words, delay: `${words.delay} with ${words.diversions.toLowerCase()}`},
  };
}

/**
 * For each operation that flies, a view of each of `runs` that has it.
 * @template {Results} Run
 * @param {Run[]} runs
 * @param {Leads} leads
 * @returns {(Run & Worded)[][]}
 */
function operationViews(runs, leads) {
  const departures = runs.filter(hasDepartures).map(departureView);
  const words = {...departures.length > 0 ? arrivalWords : plainWords, ...lossWordsOf(runs)};
  const arrivals = runs.map((run) => ({...withCancelledArrivals(run), words}));
  const flying =
    [arrivals, departures].filter((views) => views.some(({policies}) => policies[0].flights > 0));
  return (flying.length > 0 ? flying : [arrivals]).map((views) => views.map((view) =>
    ({...view, words: {...view.words, leadsWithLosses: leads[view.words.operation]}})));
}

/** @param {RunData} data @returns {View[]} */
function viewsOf(data) {
  return operationViews([data.summary], data.leads_with_losses).flat();
}

/** @param {SweepData} sweep @returns {SweepView[]} */
function sweepViewsOf(sweep) {
  return operationViews(sweep.points, sweep.leads_with_losses)
    .map((points) => ({...sweep, points, words: points[0].words}));
}
