// One policy's half of the radar replay: the scope, the stacks under it, and a line of counts.
/* exported radarScope */

const routeColours = ["#56b4e9", "#e69f00", "#4fd1a5", "#e48fc0", "#f0e442", "#b9a6ff", "#ff8a65", "#c5d1da"];
const mostLevelsDrawn = 12;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} children
 */
function drawing(tag, attributes, children = []) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {(share: number) => Spot} curve @param {string} colour */
function guideLine(curve, colour) {
  const points = Array.from({length: 41}, (_, step) => curve(step / 40).map((at) => at.toFixed(1)).join());
  return drawing("polyline", {class: "guide", stroke: colour, points: points.join(" ")});
}

/**
 * @param {RouteSettings} route
 * @param {string} colour
 * @param {number[]} runways Those that its flights use.
 */
function routeDrawing(route, colour, runways) {
  const [x, y] = fixOf(route);
  const outward = scopeSize.edge / scopeSize.fix - 1;
  // The name stands on the other side of the route from the stack.
  const [stackX, stackY] = stackLoop(route, 0.5);
  const name = {x: x - 0.5 * (stackX - x), y: y - 0.6 * (stackY - y) + 4,
    "text-anchor": stackX > x ? "end" : "start"};
  return drawing("g", {}, [
    guideLine((share) => [x * (1 + outward * share), y * (1 + outward * share)], colour),
    guideLine((share) => stackLoop(route, share), colour),
    ...runways.map((runway) => guideLine(approachOf(route, 0, runway), colour)),
    drawing("path", {"class": "fix", "d": "M0 -5 L5 4 L-5 4 Z", "stroke": colour,
      "transform": `translate(${x.toFixed(1)} ${y.toFixed(1)})`, "data-route": route.name}),
    drawing("text", {"class": "fix-name", "fill": colour, ...name}, [shortened(route.name, 12)]),
  ]);
}

/**
 * @param {string} name Empty where there is only one.
 * @param {number} y
 * @param {boolean} isLandedOn
 */
function runwayDrawing(name, y, isLandedOn) {
  return drawing("g", {}, [
    ...isLandedOn ? [guideLine((share) => [share * gateOf(y)[0], y], "#ffffff")] : [],
    drawing("rect", {class: "runway", x: -14, y: y - 2.5, width: 28, height: 5}),
    ...name ? [drawing("text", {"class": "runway-name", "y": y + 15, "text-anchor": "middle"},
      [shortened(name, 12)])] : [],
  ]);
}

/**
 * By category. The larger aircraft is the one that others must keep further behind.
 * @param {Summary["separation"]} separation
 */
function aircraftSizes({categories, seconds}) {
  const wakes = seconds.map((row) => row.reduce((sum, gap) => sum + gap, 0));
  const ranks = [...new Set(wakes)].sort((a, b) => a - b);
  return new Map(categories.map((name, index) =>
    [name, ranks.length === 1 ? 1 : 0.7 + 0.9 * ranks.indexOf(wakes[index]) / (ranks.length - 1)]));
}

/**
 * @param {{id: string, category: string}} flight
 * @param {{phase: string, spot: Spot}} now
 * @param {Spot | undefined} next Where it is a moment later.
 * @param {{colour: string, size: number, isLabelBelow: boolean}} look
 */
function aircraftDrawing({id, category}, {phase, spot: [x, y]}, next, {colour, size, isLabelBelow}) {
  const heading = next ? 180 / Math.PI * Math.atan2(next[1] - y, next[0] - x) : 180;
  const outline = "M8 0 L6 1.3 L1.5 1.3 L-2.5 7.5 L-4 7.5 L-2 1.3 L-5.5 1.1 L-7 3.2 L-8 3.2 L-7.2 0 " +
    "L-8 -3.2 L-7 -3.2 L-5.5 -1.1 L-2 -1.3 L-4 -7.5 L-2.5 -7.5 L1.5 -1.3 L6 -1.3 Z";
  // A stack's own list names the flights in it, where labels would hide each other.
  const label = phase === "holding" ? []
    : [drawing("text", {y: isLabelBelow ? 8 * size + 13 : -8 * size - 4}, [shortened(id, 10)])];
  return drawing("g", {"class": "aircraft", "data-id": id, "data-phase": phase,
    "transform": `translate(${x.toFixed(1)} ${y.toFixed(1)})`}, [
    drawing("title", {}, [`${id}, ${category}: ${phase}`]),
    drawing("path", {d: outline, fill: colour, transform: `rotate(${heading.toFixed(0)}) scale(${size})`}),
    ...label,
  ]);
}

/**
 * The first to land is lowest.
 * @param {RouteSettings} route
 * @param {string} colour
 * @param {string[]} ids
 * @param {number} rows
 */
function stackColumn({name, levels}, colour, ids, rows) {
  const cells = Array.from({length: rows}, (_, level) => {
    const isRest = level === rows - 1 && ids.length > rows;
    const isAbove = levels !== null && (isRest ? ids.length - 1 : level) >= levels;
    const kind = level < ids.length ? (isAbove ? "held over" : "held") : (isAbove ? "above" : "");
    const cell = element("li", kind, [isRest ? `${ids.length - level} more` : ids[level] || ""]);
    if (kind === "held") cell.style.background = colour;
    return cell;
  });
  const count = `${fixed(ids.length)}${levels === null ? "" : ` of ${fixed(levels)}`}`;
  return element("div", "stack", [element("ol", "", cells.reverse()), element("strong", "", [name]),
    element("span", "", [count])]);
}

/**
 * @param {Summary} summary
 * @param {AirspaceSettings} airspace
 * @param {Replay} replay
 * @param {number} deepest The most flights that any stack has in the replay.
 */
function radarScope(summary, airspace, replay, deepest) {
  const routes = airspace.routes.map((route, index) =>
    ({route, colour: routeColours[index % routeColours.length]}));
  const byName = new Map(routes.map((entry) => [entry.route.name, entry]));
  const rows = Math.min(mostLevelsDrawn, Math.max(3, deepest, ...routes.map(({route}) => route.levels || 0)));
  const sizes = aircraftSizes(summary.separation);
  const settings = {lap: airspace.lap, shownInbound: replay.shown_inbound};
  const names = summary.runways && summary.runways.length > 1 ? summary.runways.map(({name}) => name) : [""];
  const apart = Math.min(44, 150 / names.length);
  const runwayAt = (/** @type {string | null | undefined} */ name) =>
    apart * (Math.max(0, names.indexOf(name || "")) - (names.length - 1) / 2);
  /** @param {Replay["arrivals"]} flights */
  const runwaysOf = (flights) => names.length === 1 ? [0]
    : [...new Set(flights.flatMap(({runways = []}) => runways.filter(Boolean).map(runwayAt)))];

  const flying = drawing("g", {});
  const scope = drawing("svg", {viewBox: "-270 -270 540 540", role: "img"}, [
    ...[1, 2, 3].map((ring) => drawing("circle", {class: "ring", r: ring * scopeSize.edge / 3})),
    ...routes.map(({route, colour}) =>
      routeDrawing(route, colour, runwaysOf(replay.arrivals.filter((one) => one.route === route.name)))),
    ...names.map((name) =>
      runwayDrawing(name, runwayAt(name), runwaysOf(replay.arrivals).includes(runwayAt(name)))),
    flying,
  ]);
  const stacks = element("div", "stacks");
  const counts = element("p", "counts");

  /** @param {number} policy @param {number} time */
  const show = (policy, time) => {
    /** @type {SVGElement[]} */
    const drawn = [];
    /** @param {{id: string, category: string}} flight @param {string} colour @param {number} index
     * @param {(time: number) => {phase: string, spot: Spot} | null} at */
    const draw = (flight, colour, index, at) => {
      const [now, next] = [at(time), at(time + 1)];
      const look = {colour, size: sizes.get(flight.category) || 1, isLabelBelow: index % 2 === 1};
      if (now) drawn.push(aircraftDrawing(flight, now, next ? next.spot : undefined, look));
      return now;
    };
    const landing = replay.arrivals.flatMap((flight) => {
      const [path, way] = [flight.paths[policy], byName.get(flight.route)];
      return path && way ? [{flight, path, ...way}] : [];
    }).sort((a, b) => a.path.landing - b.path.landing);
    /** @type {Map<number, number>} Labels alternate along each runway's own approach. */
    const landingsOn = new Map();
    const holding = landing.filter(({flight, path, route, colour}) => {
      const runway = runwayAt(flight.runways && flight.runways[policy]);
      const index = landingsOn.get(runway) || 0;
      landingsOn.set(runway, index + 1);
      const now = draw(flight, colour, index, (at) => arrivalAt(path, route, {...settings, runway}, at));
      return now && now.phase === "holding";
    });
    let waiting = 0;
    for (const flight of replay.departures) {
      const takeoff = flight.takeoffs[policy];
      if (takeoff === null) continue;
      const runway = runwayAt(flight.runways && flight.runways[policy]);
      draw(flight, "#ffffff", 1, (at) => departureAt(takeoff, replay.shown_climbing, runway, at));
      waiting += flight.target <= time && time < takeoff ? 1 : 0;
    }
    flying.textContent = stacks.textContent = "";
    flying.append(...drawn);
    stacks.append(...routes.map(({route, colour}) => stackColumn(route, colour,
      holding.filter((one) => one.route === route).map(({flight}) => flight.id), rows)));

    const landed = landing.filter(({path}) => replay.from <= path.landing && path.landing <= time).length;
    const diverted = replay.arrivals.length - landing.length;
    counts.textContent = [`${fixed(holding.length)} holding`,
      `${fixed(landed)} landed since ${clock(replay.from)}`,
      ...replay.departures.length > 0 ? [`${fixed(waiting)} waiting to take off`] : [],
      ...diverted > 0 ? [`${fixed(diverted)} ${lossWordsOf([summary]).diverted}, and not drawn`] : [],
    ].join(" · ");
    scope.setAttribute("aria-label", `${summary.policies[policy].name}: ${counts.textContent}`);
  };
  return {parts: [scope, stacks, counts], show};
}
