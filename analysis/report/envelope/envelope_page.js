// The report of `capacity --envelope`: the most departures an hour against the arrivals an hour.
/* exported drawEnvelopePage */

/** @type {Record<string, string>} */
const limitWords = {
  mean_delay: "arrival delay",
  departure_delay: "departure delay",
  peak_delay: "the worst hour's arrival delay",
  departure_peak_delay: "the worst hour's departure delay",
  diversions: "diversions",
  cancellations: "cancellations",
  highest_scale: "the most traffic that can be simulated",
};

/** @param {EnvelopePoint} point */
function movementsAt({arrivals_per_hour: arrivals, departures_per_hour: departures}) {
  return arrivals + departures;
}

/**
 * @param {number | null | undefined} hour
 * @param {number | null | undefined} delay
 * @param {string} operation
 */
function worstHourText(hour, delay, operation) {
  if (typeof hour !== "number") return "";
  return ` The worst hour for ${operation}, from ${clock(3600 * hour)}, has a mean delay of ` +
    `${fixed(delay)}\u00a0s.`;
}

/** @param {PolicyCapacity} policy */
function envelopeFinding(policy) {
  const {name, envelope} = policy;
  if (policy.scale === 0) {
    return findingRow(`Under ${name}, even a trickle of this traffic breaks the limits.`,
      [`The limit is ${limitWords[policy.limited_by]}${policy.reason ? `: ${policy.reason}` : ""}.`]);
  }
  const movements = withInterval(policy.movements_per_hour, policy.movements_per_hour_ci95,
    (value) => fixed(value, 1));
  const [departuresAlone, arrivalsAlone] = [envelope[0], envelope[envelope.length - 1]].map(movementsAt);
  return findingRow(
    `Under ${name}, the runway takes ${typeof movements === "string" ? movements : movements.textContent} ` +
    `movements an hour: ${fixed(policy.landings_per_hour, 1)} arrivals and ` +
    `${fixed(policy.departures_per_hour, 1)} departures.`,
    [`With the runway to themselves, ${fixed(arrivalsAlone, 1)} arrivals or ` +
      `${fixed(departuresAlone, 1)} departures.`],
    `That is ${brief(policy.scale)} times the scenario's traffic, limited by ` +
    `${limitWords[policy.limited_by]}.${worstHourText(policy.worst_hour, policy.peak_delay, "arrivals")}` +
    worstHourText(policy.departure_worst_hour, policy.departure_peak_delay, "departures"));
}

/** @param {PolicyCapacity[]} policies */
function addEnvelopeChart(policies) {
  /** @param {string} name @param {number} x @param {number} y @param {string} limit */
  const point = (name, x, y, limit) => ({x, y, detail: [name,
    `${fixed(x, 1)} arrivals and ${fixed(y, 1)} departures an hour`, `Limited by ${limitWords[limit]}`]});
  // A share at which even a trickle breaks the limits is a gap in the line, not a point at the origin.
  const curves = policies.map(({name, envelope}, index) => ({
    ...policyLine(index),
    label: name,
    clip: false,
    data: envelope.map((one) => movementsAt(one) === 0 ? {x: 0, y: null}
      : point(name, one.arrivals_per_hour, one.departures_per_hour, one.limited_by)),
  }));
  const ownMix = {
    label: "the scenario's own mix",
    showLine: false,
    clip: false,
    pointStyle: "circle",
    pointRadius: 7,
    borderWidth: 1.5,
    borderColor: neutral.ink,
    backgroundColor: "transparent",
    data: policies.filter(({scale}) => scale > 0)
      .map(({name, envelope_at_own_mix: own}) =>
        point(name, own.arrivals_per_hour, own.departures_per_hour, own.limited_by)),
  };
  addFigure(addSection("envelope", "The envelope"), {
    id: "capacity-envelope",
    title: "The most departures an hour, against the arrivals an hour",
    datasets: [...curves, ownMix],
    x: linearAxis("Arrivals an hour", {min: 0}),
    y: linearAxis("Departures an hour", {min: 0}),
    height: 480,
    remark: "Traffic under a policy's line keeps the limits. Each point scales the two operations apart, " +
      "and keeps the course of each through the day. The points have no intervals.",
  });
}

/** @param {PolicyCapacity[]} policies */
function envelopeTable(policies) {
  const rows = policies.flatMap(({name, envelope}, index) => envelope.map((point, step) => [
    step === 0 ? policyLabel(name, index) : "", limitWords[point.limited_by],
    fixed(point.arrivals_per_hour, 1), fixed(point.departures_per_hour, 1), fixed(movementsAt(point), 1),
    fixed(point.mean_delay), fixed(point.departure_mean_delay)]));
  return table(["Policy", "Limited by", "Arrivals an hour", "Departures an hour", "Movements an hour",
    "Mean arrival delay (s)", "Mean departure delay (s)"], rows, 2);
}

/** @param {EnvelopeData} data */
function drawEnvelopePage({answer, seed}) {
  const {policies} = answer;
  /** @param {number | null | undefined} limit @param {string} whose */
  const limitText = (limit, whose) => limit ? [`${brief(limit, 6)} s ${whose}`] : [];
  const delays = [...limitText(answer.max_mean_delay, "for arrivals"),
    ...limitText(answer.max_departure_delay, "for departures"),
    ...limitText(answer.max_peak_delay, "in the worst hour")];
  startPage("capacity envelope", answer.scenario, [
    `mean delay up to ${listed(delays)}`,
    `up to ${brief(100 * answer.max_diverted_share)}% diverted or cancelled`,
    `seed ${seed}`,
  ]);
  const remarks = ["Rates are means, so quiet hours lower them. Those in bold are over the hours in which " +
    "either operation has demand, and the envelope's over those in which both have. Brackets hold 95% " +
    "intervals."];
  if (policies.length > 1 && policies.some(({name}) => name === "arrivals-first")) remarks.push(towerCaveat);
  addSection("finding", "", [...policies.map(envelopeFinding),
    element("ul", "caveats",
      [...warningItems(answer.warnings || []), ...remarks.map((text) => element("li", "", [text]))])]);
  addEnvelopeChart(policies);
  const byRunway = policies.flatMap((policy, index) => hasRunways(policy)
    ? [{labels: [policyLabel(policy.name, index)], runways: policy.by_runway || [], days: policy.days}] : []);
  if (byRunway.length > 0) {
    addSection("runways", "The runways", [runwayTable(["Policy"], byRunway),
      note("At each policy's capacity for the scenario's own mix. Other rates are for the whole airport.")]);
  }
  addSection("points", "Every point", [envelopeTable(policies)]);
  addSection("runs", "The runs", [
    element("p", "", ["Each policy has a full run at its capacity for the scenario's own mix, as long as " +
      "this page stays in its folder."]),
    element("ul", "", policies.map(({name}, index) => element("li", "",
      [Object.assign(element("a", "", [name]), {href: `policy-${index + 1}/report.html`})]))),
  ]);
}
