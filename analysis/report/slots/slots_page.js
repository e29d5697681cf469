// The report of `slots`. Its first page is for a coordination committee, and the figures follow.
/* exported drawSlotsPage, isGranted */

/** @param {SlotRequest} request */
function isGranted({decision}) {
  return decision !== "refused";
}

/** @param {number} seconds */
function inMinutes(seconds) {
  return fixed(seconds / 60, 1);
}

/** @param {SlotRequest} request */
function obstacleText({reason, limited_by: period, limited_operation: operation, limited_delay: delay}) {
  if (reason === null) return "";
  const place = `${capitalised(String(operation))} from ${period}`;
  if (reason === "no_runway") return `${place} have no runway`;
  const wait = `${inMinutes(Number(delay))} min`;
  if (reason === "already_fails") return `${place} already wait ${wait}`;
  return `${place} would wait ${wait}${reason === "fresh_days" ? " on fresh days" : ""}`;
}

/** @param {SlotRequest[]} requests */
function decisionSummary(requests) {
  /** @param {string} heading @param {string} kind @param {(request: SlotRequest) => string} detail */
  const line = (heading, kind, detail) => {
    const named = requests.filter(({decision}) => decision === kind)
      .map((request) => shortened(request.id, 24) + detail(request));
    return named.length === 0 ? [] :
      [element("p", "tally", [element("strong", "", [heading]), ` ${listed(named, 16)}.`])];
  };
  return element("div", "decisions", [
    ...line("Granted as asked:", "accepted", () => ""),
    ...line("Moved:", "retimed", ({moved_by: by}) => ` (${signed(Number(by) / 60)} min)`),
    ...line("Refused, with the period in the way:", "refused", ({limited_by: period}) => ` (${period})`),
  ]);
}

/** @param {SlotRequest[]} requests */
function addRequests(requests) {
  /** @param {string | null} asked @param {string | null} granted */
  const time = (asked, granted) => granted && granted !== asked ? `${asked} → ${granted}` : asked || missing;
  const rows = requests.map((request) => [
    request.id,
    request.type,
    element("span", request.decision, [request.decision]),
    obstacleText(request),
    time(request.asked_arrival, request.arrival),
    time(request.asked_departure, request.departure),
    withInterval(request.added_delay, request.added_delay_ci95, (seconds) => fixed(seconds / 60)),
  ]);
  addSection("requests", "The requests, in their order", [
    table(["Request", "Type", "Decision", "In the way of the time asked for", "Arrival", "Departure",
      "Delays others (min a day)"], rows, 4),
    note("The last column is what a request adds to all other flights together on a day that it flies, " +
      "after the grants above it. For a refusal, that is at the time asked for."),
  ]);
}

/** @param {Slots} slots @param {SlotOperation[]} operations */
function addPeriodTable({periods, requests}, operations) {
  const hasGrants = requests.some(isGranted);
  /** @param {PeriodDelay | null} delay */
  const mean = (delay) => delay ? withInterval(delay.mean_delay, delay.ci95, inMinutes) : missing;
  const headings = operations.flatMap((operation) =>
    [capitalised(operation), "Delay (min)", "Spare", ...hasGrants ? ["With grants"] : []]);
  const rows = periods.map((period) => [
    period.from,
    period.passes ? "passes" : element("span", "refused", ["fails"]),
    ...operations.map((operation) => period[operation]).flatMap((side) =>
      [brief(side.flights), mean(side), fixed(side.spare), ...hasGrants ? [mean(side.after)] : []]),
  ]);
  addSection("periods", "Period by period", [
    table(["From", "As it stands", ...headings], rows, 2),
    note("Flights are the mean for a day. Brackets give 95% intervals."),
  ]);
}

/** @param {Slots} slots @param {string} seed */
function addSlotMethod(slots, seed) {
  const sentences = [
    `The schedule was flown on ${counted(slots.days, "day")} under ${slots.policy}, with seed ${seed}.`,
    "A flight belongs to the period of its scheduled time, and one that diverts or is cancelled counts " +
    "as a long delay.",
    ...slots.dates && slots.dates.count > 1 ?
      ["A period's mean is over all the dates, so a busier date has more delay than it shows."] : [],
    "A period that already fails takes no new flight, and may get worse by a twentieth of the limit at most.",
    ...slots.requests.length > 0 ? ["Each request had the nearest time that kept every period within " +
      `the limit, up to ${brief(slots.retime / 60)} min away, with both its legs moved together.`] : [],
    ...slots.fresh_days > 0 ? ["The best of many trials flatters, so the result was flown again on " +
      `${fixed(slots.fresh_days)} fresh days. A grant is taken back only if a period then fails by more ` +
      "than chance would explain, so one may end a little over the limit."] : [],
  ];
  addSection("method", "How this was found", [
    element("p", "", [sentences.join(" ")]),
    ...slots.weather && !slots.weather.wind ? [element("p", "", [weatherRecordText(slots.weather)])] : [],
    element("p", "", [`arrivalsim ${slots.version} wrote the schedule into this folder, with what was ` +
      "granted. This flies it on other days:"]),
    listing(`arrivalsim run scenario.yaml --seed ${seed === "2" ? 3 : 2}`),
  ]);
}

/** @param {SlotsData} data */
function drawSlotsPage({slots, seed}) {
  const {dates, periods, requests, verdict} = slots;
  const operations = /** @type {SlotOperation[]} */ (["arrivals", "departures"])
    .filter((operation) => periods.some((period) => period[operation].flights > 0));
  startPage("slots", slots.scenario, [
    ...dates ? [dates.count > 1 ? `${dates.from} to ${dates.to}` : dates.from] : [],
    ...operations.map((operation) =>
      `${fixed(periods.reduce((sum, period) => sum + period[operation].flights, 0))} ${operation} a day`),
    `periods of ${brief(slots.per / 60)} min`,
  ]);
  const front = addSection("finding", "", [
    element("div", "finding whole", [element("p", "verdict", [verdict[0]]),
      ...verdict.slice(1).map((sentence) => element("p", "", [sentence]))]),
    element("ul", "caveats", warningItems(slots.warnings)),
    decisionSummary(requests),
  ]);
  for (const operation of operations) addSlotDelayChart(front, slots, operation);
  front.append(note("Bands give 95% intervals." + (slots.fresh_days > 0 && requests.some(isGranted) ?
    " The two lines are of different days, so they differ a little even where nothing was granted." : "")));
  addSpareChart(addSection("spare", "Spare slots"), slots, operations);
  if (requests.length > 0) addRequests(requests);
  addPeriodTable(slots, operations);
  addSlotMethod(slots, seed);
}
