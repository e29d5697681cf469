// Where the radar replay draws a flight. The times are simulated, and the paths are made up to fit them.
// The runways are drawn side by side about the origin, and are landed on from the right. Each is known here
// by its y, which grows downward. Up is north.
/* exported scopeSize, gateOf, fixOf, stackLoop, approachOf, arrivalAt, departureAt */

/** @typedef {[number, number]} Spot */

/** Radii, in the units of the picture. */
const scopeSize = {edge: 262, fix: 178};
/** All flights take the final approach at one speed, so their distances show their gaps. */
const secondsOnFinal = 240;

/**
 * Where the final approach starts.
 * @param {number} runway
 * @returns {Spot}
 */
function gateOf(runway) {
  return [128, runway];
}

/** @param {number} runway @returns {Spot} */
function thresholdOf(runway) {
  return [14, runway];
}

/** @param {number} bearing @param {number} radius @returns {Spot} */
function onBearing(bearing, radius) {
  const angle = bearing * Math.PI / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

/** @param {RouteSettings} route */
function fixOf({bearing}) {
  return onBearing(bearing, scopeSize.fix);
}

/**
 * A Bézier curve through its first and last point, and toward the others.
 * @param {Spot[]} points
 * @param {number} share
 * @returns {Spot}
 */
function along(points, share) {
  if (points.length === 1) return points[0];
  return along(points.slice(1).map(([x, y], index) =>
    [points[index][0] + share * (x - points[index][0]), points[index][1] + share * (y - points[index][1])]),
  share);
}

/**
 * The same curve by the share of its length. Its own parameter would slow flights down, and bunch them, where
 * it bends.
 * @param {Spot[]} points
 * @returns {(share: number) => Spot}
 */
function atSteadySpeed(points) {
  const steps = 32;
  const spots = Array.from({length: steps + 1}, (_, step) => along(points, step / steps));
  const lengths = spots.slice(1).map(([x, y], step) => Math.hypot(x - spots[step][0], y - spots[step][1]));
  return (share) => {
    let left = share * lengths.reduce((sum, length) => sum + length);
    let step = 0;
    for (; step < steps - 1 && left > lengths[step]; ++step) left -= lengths[step];
    return along(points, (step + left / lengths[step]) / steps);
  };
}

/**
 * An oval beside the route, which starts and ends at the fix.
 * @param {RouteSettings} route
 * @param {number} laps
 * @returns {Spot}
 */
function stackLoop(route, laps) {
  const angle = 2 * Math.PI * laps;
  const fix = fixOf(route);
  const [inward, aside] = [180, -90].map((angle) => onBearing(route.bearing + angle, 1));
  const [ahead, across] = [26 * Math.sin(angle), 15 * (1 - Math.cos(angle))];
  return [fix[0] + ahead * inward[0] + across * aside[0], fix[1] + ahead * inward[1] + across * aside[1]];
}

/**
 * From the fix to the gate. A flight that is vectored for that many seconds swings wider.
 * @param {RouteSettings} route
 * @param {number} vectoring
 * @param {number} runway
 * @returns {(share: number) => Spot}
 */
function approachOf(route, vectoring, runway) {
  const gate = gateOf(runway);
  const fix = fixOf(route);
  const side = fix[1] <= 0 ? -1 : 1;
  const wider = 70 * Math.min(1, vectoring / 300);
  /** @type {Spot[]} */
  const points = [fix, [Math.max(fix[0], 40) + wider, side * Math.max(70, Math.abs(fix[1]) / 2)],
    [gate[0] + 75 + wider, runway + side * 30], [gate[0] + 40 + wider / 2, runway], gate];
  return atSteadySpeed(points);
}

/**
 * @param {ReplayPath} path
 * @param {RouteSettings} route
 * @param {{lap: number, shownInbound: number, runway: number}} settings
 * @param {number} time
 * @returns {{phase: string, spot: Spot} | null} Null where it is not in the picture.
 */
function arrivalAt(path, route, {lap, shownInbound, runway}, time) {
  const {at_fix: atFix, holding, going_around: goingAround, landing} = path;
  if (time < atFix - shownInbound || time > landing) return null;
  const share = (/** @type {number} */ from, /** @type {number} */ to) => (time - from) / (to - from);
  if (time < atFix) {
    const inbound = [onBearing(route.bearing, scopeSize.edge), fixOf(route)];
    return {phase: "inbound", spot: along(inbound, share(atFix - shownInbound, atFix))};
  }
  const leaves = atFix + holding;
  if (time < leaves) {
    return {phase: "holding", spot: stackLoop(route, Math.ceil(holding / lap) * share(atFix, leaves))};
  }
  const firstApproach = landing - goingAround;
  const [from, to] = time > firstApproach ? [firstApproach, landing] : [leaves, firstApproach];
  const atGate = to - Math.min(secondsOnFinal, (to - from) / 2);
  const [gate, threshold] = [gateOf(runway), thresholdOf(runway)];
  if (time >= atGate) return {phase: "final", spot: along([gate, threshold], share(atGate, to))};
  if (time > firstApproach) {
    const circuit = atSteadySpeed([threshold, [-150, runway], [-60, 130], [300, 130], [220, runway], gate]);
    return {phase: "going around", spot: circuit(share(from, atGate))};
  }
  return {phase: "approach", spot: approachOf(route, to - from - route.time, runway)(share(from, atGate))};
}

/**
 * One that waits is counted beside the runway, and not drawn.
 * @param {number} takeoff
 * @param {number} shownClimbing
 * @param {number} runway
 * @param {number} time
 * @returns {{phase: string, spot: Spot} | null}
 */
function departureAt(takeoff, shownClimbing, runway, time) {
  if (time < takeoff || time > takeoff + shownClimbing) return null;
  const spot = along([thresholdOf(runway), [-20, runway], [-130, runway]], (time - takeoff) / shownClimbing);
  return {phase: "climbing", spot};
}
