// What each colour and mark stands for. Policies have Okabe and Ito's hues, which colour-blind readers can
// tell apart. Categories and intensity classes have ramps of their own, read by lightness.
/* exported neutral, departureFill, intensityColours, policyColour, policyLine, policyBar, policyLabel,
   runwayLine, categoryMarker */

const neutral = {ink: "#1f2429", quiet: "#59626b", line: "#aab1b8", fill: "#cfd6dc", grid: "#eceef0"};

const departureFill = "#7fb3a6";

/** @type {[IntensityClass, string][]} */
const intensityColours = [["low", "#e9e2cf"], ["intensive", "#b39f72"], ["super-intensive", "#4f3d17"]];

const policyColours = ["#555555", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const runwayColours =
  ["#332288", "#a8701a", "#117733", "#882255", "#2a8f9d", "#6b6b1d", "#aa4499", "#661100"];
const policyDashes = [[], [7, 3], [3, 2], [9, 3, 2, 3], [4, 5], [13, 3]];
const markerShapes = ["circle", "rect", "triangle", "rectRot"];

/** @param {number} index */
function policyColour(index) {
  return policyColours[index % policyColours.length];
}

/**
 * The lists differ in length, so that a colour that comes round again has another dash and marker.
 * @param {number} index
 */
function policyLine(index) {
  const colour = policyColour(index);
  const shape = markerShapes[index % markerShapes.length];
  const isHollow = Math.floor(index / markerShapes.length) % 2 === 1;
  return {
    borderColor: colour,
    backgroundColor: isHollow ? "#ffffff" : colour,
    borderDash: policyDashes[index % policyDashes.length],
    borderWidth: 1.75,
    pointStyle: shape,
    pointRadius: shape === "circle" ? 2.75 : 3.5,
  };
}

/**
 * As a policy's line, in darker colours that no policy has.
 * @param {number} index
 */
function runwayLine(index) {
  const colour = runwayColours[index % runwayColours.length];
  return {...policyLine(index), borderColor: colour, backgroundColor: colour};
}

/**
 * Hatched, after the first, so that bars differ in grey too.
 * @param {number} index
 */
function policyBar(index) {
  const size = 8;
  const tile = Object.assign(element("canvas"), {width: size, height: size});
  const pen = penOf(tile);
  pen.fillStyle = policyColour(index);
  pen.fillRect(0, 0, size, size);
  pen.fillStyle = "#ffffffa0";
  for (let x = 0; x < size; ++x) {
    const rows = [[], [size - 1 - x], [x], [3], x % 4 === 1 ? [1, 5] : [], [x, size - 1 - x]];
    for (const y of rows[index % rows.length]) pen.fillRect(x, y, 1, 1);
  }
  return {type: "bar", backgroundColor: pen.createPattern(tile, "repeat"), maxBarThickness: 44};
}

/**
 * A policy's name behind a dot of its colour.
 * @param {string} name
 * @param {number} index
 */
function policyLabel(name, index) {
  const swatch = element("span", "swatch");
  swatch.style.background = policyColour(index);
  return element("span", "policy", [swatch, name]);
}

/**
 * Violet for an arrival, and green for a departure.
 * @param {number} index
 * @param {number} count
 * @param {boolean} departs
 */
function categoryMarker(index, count, departs) {
  const lightness = count === 1 ? 60 : 98 - 80 * index / (count - 1);
  const shape = markerShapes[index % markerShapes.length];
  return {
    backgroundColor: `hsl(${departs ? 165 : 262}, 45%, ${Math.round(lightness)}%)`,
    borderColor: departs ? "#0d3b30" : "#2a1a4a",
    borderWidth: 1,
    pointStyle: shape,
    pointRadius: shape === "circle" ? 4.5 : 6,
    pointHoverRadius: 8,
  };
}
