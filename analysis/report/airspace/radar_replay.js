// The radar replay: two policies side by side, on one clock.
/* exported addRadarReplay */

const replaySpeeds = [30, 60, 120, 300];

/**
 * The most flights that one stack has under any policy, and when the baseline has the most in all.
 * @param {Replay} replay
 */
function fullestStacks({arrivals, from, to}) {
  let [deepest, most, fullest] = [0, 0, Math.round((from + to) / 2)];
  for (let policy = 0; arrivals.length > 0 && policy < arrivals[0].paths.length; ++policy) {
    const holds = arrivals.flatMap(({route, paths: {[policy]: path}}) =>
      path && path.holding > 0 ? [{route, start: path.at_fix, end: path.at_fix + path.holding}] : []);
    for (const {route, start} of holds) {
      const time = Math.max(from, start);
      const held = holds.filter((one) => one.start <= time && time < one.end && time <= to);
      deepest = Math.max(deepest, held.filter((one) => one.route === route).length);
      if (policy === 0 && held.length > most) [most, fullest] = [held.length, time];
    }
  }
  return {deepest, fullest};
}

/** @param {string} label @param {string[]} choices @param {number} chosen */
function chooser(label, choices, chosen) {
  const select = element("select", "", choices.map((choice) => element("option", "", [choice])));
  select.selectedIndex = chosen;
  select.setAttribute("aria-label", label);
  return select;
}

/**
 * The clock and its controls. It stands still until it is asked to play.
 * @param {Replay} replay
 * @param {number} start
 * @param {(time: number) => void} show
 */
function replayControls({from, to}, start, show) {
  const button = element("button", "", ["Play"]);
  const slider = Object.assign(element("input"), {type: "range", min: from, max: to, step: 1});
  slider.setAttribute("aria-label", "Time of day");
  const shown = element("output");
  shown.setAttribute("aria-live", "off");
  const speed = chooser("Speed", replaySpeeds.map((times) => `${times}×`), 1);
  let time = start;
  let frame = 0;
  let hasMoved = false;

  const moveTo = (/** @type {number} */ wanted) => {
    time = Math.min(to, Math.max(from, wanted));
    slider.value = String(Math.floor(time));
    shown.textContent = clock(Math.floor(time), true);
    slider.setAttribute("aria-valuetext", shown.textContent);
    show(time);
  };
  const pause = () => {
    cancelAnimationFrame(frame);
    frame = 0;
    button.textContent = "Play";
  };
  const playOn = (/** @type {number} */ last) => {
    frame = requestAnimationFrame(() => {
      const now = performance.now();
      // A tab that was hidden goes on from where it was.
      moveTo(time + Math.min(0.25, (now - last) / 1000) * replaySpeeds[speed.selectedIndex]);
      if (time < to) playOn(now);
      else pause();
    });
  };
  const toggle = () => {
    if (frame !== 0) return pause();
    if (time >= to || !hasMoved) moveTo(from);
    hasMoved = true;
    button.textContent = "Pause";
    playOn(performance.now());
  };
  const scrubTo = (/** @type {number} */ wanted) => {
    pause();
    hasMoved = true;
    moveTo(wanted);
  };

  button.addEventListener("click", toggle);
  slider.addEventListener("input", () => scrubTo(Number(slider.value)));
  slider.addEventListener("keydown", (event) => {
    const step = new Map([["ArrowLeft", -10], ["ArrowRight", 10], ["PageDown", -300], ["PageUp", 300]])
      .get(event.key);
    if (step === undefined && event.key !== " ") return;
    event.preventDefault();
    if (step === undefined) toggle();
    else scrubTo(Math.floor(time) + step);
  });
  return {bar: element("div", "controls", [button, slider, shown, speed]), redraw: () => moveTo(time)};
}

/** @param {Summary} summary @param {AirspaceSettings} airspace */
function addRadarReplay(summary, airspace) {
  const {replay, policies} = summary;
  const section = addSection("replay", "The busiest hour on radar");
  if (!replay) {
    section.append(note(summary.busiest_hour ? "It has too many flights to draw." : "Day 1 has no flights."));
    return;
  }
  const {deepest, fullest} = fullestStacks(replay);
  // A yardstick that knows the future is no fair picture of what a planner could do.
  const last = policies.map(({use}) => use !== "hindsight").lastIndexOf(true);
  const sides = [0, last > 0 ? last : policies.length - 1].slice(0, policies.length).map((policy, side) => ({
    ...radarScope(summary, airspace, replay, deepest),
    choice: chooser(side === 0 ? "First policy" : "Second policy", policies.map(({name}) => name), policy),
  }));
  const {bar, redraw} = replayControls(replay, fullest, (time) => {
    for (const {show, choice} of sides) show(choice.selectedIndex, time);
  });
  for (const {choice} of sides) choice.addEventListener("change", redraw);
  section.append(
    element("div", "radar", [bar,
      element("div", "scopes", sides.map(({choice, parts}) => element("div", "scope", [choice, ...parts])))]),
    note(`Day 1, from ${clock(replay.from)} until that hour's flights are down. The times are simulated, ` +
      "but the paths are schematic: they are not to scale, and keep no distance apart. A larger aircraft " +
      "has a heavier wake, and a red level is more than the stack holds. On the slider, Space plays and " +
      "pauses, the arrow keys move 10 s, and Page Up and Page Down 5 min."));
  redraw();
}
