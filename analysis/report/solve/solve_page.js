// The report of one static instance.
/* exported drawSolvePage */

const aircraftInView = 50;

/**
 * The times that some aircraft span, with a margin.
 * @param {Solution["aircraft"]} aircraft
 */
function timeSpan(aircraft) {
  const times = aircraft.flatMap(({target, fcfs_time: before, time}) =>
    [target, before === null ? target : before, time === null ? target : time]);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const margin = Math.max(5, Math.ceil((last - first) / 40));
  return {min: first - margin, max: last + margin};
}

/**
 * Chooses which segment of a long instance `chart` shows.
 * @param {Chart} chart
 * @param {Solution["aircraft"]} aircraft
 */
function segmentChooser(chart, aircraft) {
  const chooser = element("select");
  /** @type {Solution["aircraft"][]} */
  const segments = [];
  for (let first = 0; first < aircraft.length; first += aircraftInView) {
    const segment = aircraft.slice(first, first + aircraftInView);
    segments.push(segment);
    chooser.append(element("option", "", [`${fixed(first + 1)} to ${fixed(first + segment.length)}`]));
  }
  segments.push(aircraft);
  chooser.append(element("option", "", [`1 to ${fixed(aircraft.length)}`]));
  chooser.addEventListener("change", () => {
    Object.assign(chart.options.scales.x, timeSpan(segments[chooser.selectedIndex]));
    chart.update();
  });
  return element("label", "", ["Show aircraft ", chooser, ` of ${fixed(aircraft.length)}, by target`]);
}

/** @param {Solution} solution */
function addSolveAxes({aircraft, categories, policy, cost, fcfs_cost: before, takeoffs, runways = []}) {
  const section = addSection("order", cost === null ? "The targets" : "Before and after");
  const chart = addTimeAxes(section, {
    id: "time-axes",
    title: cost === null ? `When each aircraft would like to ${takeoffs ? "go" : "land"}`
      : `Targets and ${takeoffs ? "movements" : "landings"}`,
    remark: [
      cost !== null && "A line follows one aircraft; lines cross where the order changes.",
      before === null && "First-come order has no axis, because it cannot meet every window.",
    ].filter(Boolean).join(" "),
    x: wholeAxis("Time (s)", timeSpan(aircraft.slice(0, aircraftInView))),
    writeTime: (time) => `${fixed(time)} s`,
    categories,
    orders: [
      ...before === null ? [] : [{name: "first-come", colour: policyColour(0)}],
      ...cost === null ? [] : [{name: policy, colour: policyColour(1)}],
    ],
    runways: runways.map(({name}) => name),
    flights: aircraft.map((one) => ({
      ...one,
      landings: [one.fcfs_time, one.time].filter((time) => time !== null),
      runways: [one.fcfs_runway, one.runway].flatMap((runway) => runway === undefined ? [] : [runway]),
    })),
  });
  if (aircraft.length > aircraftInView) section.children[0].after(segmentChooser(chart, aircraft));
}

/** @param {Solution} solution */
function addAircraftTable(solution) {
  const {aircraft, policy, cost} = solution;
  const byId = new Map(aircraft.map((one) => [one.id, one]));
  const windowOf = (/** @type {Solution["aircraft"][0]} */ one) =>
    [one.id, one.category + (one.route === undefined ? "" : `, departure by ${one.route}`) +
      (one.arrival_route === undefined ? "" : `, by ${one.arrival_route}`),
      fixed(one.earliest), fixed(one.target), fixed(one.latest), fixed(one.fcfs_time)];
  const headings = ["Aircraft", "Category", "Earliest (s)", "Target (s)", "Latest (s)", "First-come (s)"];
  const movements = movementsOf(solution);
  const rows = cost === null ? aircraft.map(windowOf) : movements.flatMap(({id, deviation, shift}) => {
    const one = byId.get(id);
    if (!one) return [];
    const runway = one.runway === undefined ? [] : [one.runway];
    return [[...windowOf(one), fixed(one.time), signed(deviation), signed(shift), ...runway]];
  });
  if (cost !== null) headings.push(`${policy} (s)`, "From target (s)", "Shift (places)");
  if (cost !== null && solution.runways) headings.push("Runway");
  const order = cost === null ? "first-come" : solution.takeoffs ? "runway" : "landing";
  const details = element("details", "", [
    element("summary", "", [`${fixed(aircraft.length)} aircraft, in ${order} order`]),
    table(headings, rows, 2),
  ]);
  details.open = aircraft.length <= aircraftInView;
  addSection("aircraft", "The aircraft", [details]);
}

/** @param {SolveData} data */
function addSolveReproduction({name, version, flags, solution}) {
  const words = ["arrivalsim", "solve", name.startsWith("-") ? `./${name}` : name,
    "--policy", solution.policy, "--objective", solution.objective, ...flags];
  if (solution.shift_limit !== null) words.push("--max-shift", String(solution.shift_limit));
  const caution = flags.includes("--time-limit") ? " Under a time limit, another run can differ." : "";
  addSection("reproduce", "Reproduce this result", [
    element("p", "", [`arrivalsim ${version} gave these figures.${caution}`]),
    listing(words.map(shellWord).join(" ")),
  ]);
}

/** @param {SolveData} data */
function drawSolvePage(data) {
  const {solution} = data;
  const count = solution.aircraft.length;
  startPage("one static instance", data.name, [
    `${fixed(count)} aircraft`,
    ...solution.runways ? [counted(solution.runways.length, "runway")] : [],
    `${solution.objective} objective`,
    ...count > 1 ? [`intensity class: ${solution.intensity}`] : [],
  ]);
  if (count > 0 && solution.cost !== null) {
    const late = movementsOf(solution).reduce((sum, {deviation}) => sum + Math.max(0, deviation), 0);
    addSection("answer", "", [element("p", "answer",
      [`Under ${solution.policy}, delay comes to ${brief(late / 60)}\u00a0min over all aircraft.`])]);
  }
  addSection("finding", "", [
    solveFinding(solution),
    note("Cost is not money, but what the optimiser minimises: the sum of " +
      `${solution.objective === "squared" ? "squared " : ""}seconds from target, ` +
      "weighted by each aircraft's early or late cost." +
      (solution.takeoffs ? "" : " There are arrivals only.")),
  ]);
  if (count > 0) {
    addSolveAxes(solution);
    addAircraftTable(solution);
  }
  addSolveReproduction(data);
}
