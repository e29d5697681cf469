// The weather, the delay in each kind of it, and what flow control keeps on the ground.
/* exported addWeather, addFlowControl, weatherRecordText */

/** @type {Record<string, string>} */
const weatherKindNames = {
  headwind_under_5kt: "a headwind under 5 kt",
  headwind_5_to_10kt: "a headwind of 5 to 10 kt",
  headwind_10_to_15kt: "a headwind of 10 to 15 kt",
  headwind_15_to_20kt: "a headwind of 15 to 20 kt",
  headwind_over_20kt: "a headwind of 20 kt or more",
  low_visibility: "low visibility",
  crosswind_closure: "a crosswind that closed a runway",
};

/** @param {Weather} weather For a file. */
function weatherRecordText(weather) {
  const {station, reports, incomplete_reports: incomplete, skipped_reports: skipped, gaps} = weather;
  const sentences = [`The weather is from ${counted(reports, "report")}${station ? ` of ${station}` : ""}.`];
  if (incomplete > 0) sentences.push(`Of those, ${fixed(incomplete)} had no wind or no visibility.`);
  if (skipped > 0) sentences.push(`Another ${fixed(skipped)} could not be read.`);
  if (gaps.length === 0) return [...sentences, "They have no gap while there is traffic."].join(" ");
  const longest = gaps.reduce((one, other) => other.minutes > one.minutes ? other : one);
  const hours = gaps.reduce((sum, gap) => sum + gap.minutes, 0) / 60;
  sentences.push(`The traffic meets ${counted(gaps.length, "gap")} in them, of ${fixed(hours, 1)} h` +
    `${gaps.length > 1 ? " in all; the longest is" : ","} from ${longest.from} to ${longest.to} UTC.`);
  return [...sentences, "In a gap the last report holds."].join(" ");
}

/** @param {View} view @param {WeatherDate[]} dates @param {Daily} daily */
function weatherFinding({policies: [{name, by_weather: kinds = [], flights}], words}, dates, daily) {
  const met = kinds.filter((kind) => kind.flights > 0);
  if (met.length === 0) return [];
  const lostText = (/** @type {WeatherFigures} */ kind) =>
    kind.lost > 0 ? `, and ${fixed(kind.lost)} of ${fixed(kind.flights)} were ${words.diverted}` : "";
  const timed = met.filter((kind) => kind.mean_delay !== null);
  if (timed.length === 0) return [];
  const worst = timed.reduce((one, other) => Number(other.mean_delay) > Number(one.mean_delay) ? other : one);
  const waits = (/** @type {WeatherFigures} */ kind) => secondsText(Number(kind.mean_delay), null);
  const verdict = `Under ${name}, ${words.flight}s due in ${weatherKindNames[worst.weather]} waited ` +
    `${timed.length > 1 ? "longest: " : ""}${waits(worst)} on average${lostText(worst)}.`;
  const beside = [`They were ${percent(worst.flights / flights)} of all.`];
  if (worst !== timed[0]) beside.push(`In ${weatherKindNames[timed[0].weather]} it was ${waits(timed[0])}.`);
  const delays = (daily.policies[0].by_date || []).map((date) => date.mean_delay || 0);
  const longest = delays.reduce((one, other) => Math.max(one, other), 0);
  if (dates.length > 1 && longest > 0) {
    const {date} = dates[delays.indexOf(longest)];
    beside.push(`The worst date was ${date}, at ${secondsText(longest, null)}.`);
  }
  return [findingRow(verdict, [beside.join(" ")])];
}

/** @param {View} view */
function weatherTable({policies, words}) {
  const [{by_weather: kinds = [], flights}] = policies;
  const rows = kinds.flatMap((kind, place) => kind.flights === 0 ? [] : [[
    capitalised(weatherKindNames[kind.weather]),
    percent(kind.flights / flights),
    ...policies.map((policy) => {
      const {mean_delay: delay, lost} = (policy.by_weather || [])[place];
      const losses = lost > 0 ? [element("span", "interval", [` (${fixed(lost)} ${words.diverted})`])] : [];
      return element("span", "", [delay === null ? missing : `${fixed(delay)} s`, ...losses]);
    }),
  ]]);
  return table([`Mean delay of ${words.flight}s due in`, "Share",
    ...policies.map(({name}, index) => policyLabel(name, index))], rows);
}

/** @param {Weather} weather @param {View[]} views @param {(view: View) => Daily} dailyOf */
function addWeather(weather, views, dailyOf) {
  const {wind, by_date: dates, wind_aloft: aloft, low_visibility: low} = weather;
  const section = addSection("weather", "The weather");
  if (wind) {
    const [{surface_headwind: headwind, crosswind_minutes: closed, reversed_minutes: reversed}] = dates;
    section.append(element("p", "", [`A steady wind of ${brief(wind.speed)} kt blows from ` +
      `${fixed(wind.from)}°. That is a ${headwind < 0 ? "tail" : "head"}wind of ` +
      `${fixed(Math.abs(headwind), 1)} kt at the surface, and ${brief(aloft)} times that on final.` +
      `${reversed > 0 ? " It turns a runway round." : ""}${closed > 0 ? " It closes a runway." : ""}`]));
    return;
  }
  section.append(...views.flatMap((view) => weatherFinding(view, dates, dailyOf(view))),
    element("p", "", [weatherRecordText(weather) + (weather.in_turn
      ? ` The days meet ${counted(dates.length, "date")} of it in turn.` : "")]));
  if (dates.length > 1) addWeatherByDate(section, dates, views, dailyOf);
  section.append(...views.map(weatherTable));
  section.append(note("A flight counts under the weather at its target, so a queue that outlasts bad " +
    "weather counts under the better that follows. For what the weather costs in all, compare with the " +
    `same scenario without it. The headwind on final is ${brief(aloft)} times that at the surface. Low ` +
    `visibility is under ${brief(low.visibility, 5)} m, or a ceiling under ${brief(low.ceiling, 5)} ft.`));
}

/** @param {Summary} summary @param {NonNullable<Results["flow_control"]>} control */
function addFlowControl({policies}, {max_holding: holding, cancel_after: patience}) {
  const seconds = (/** @type {number} */ value) => fixed(value, 1);
  addSection("flow-control", "In the air and on the ground", [
    table(["Policy", "Mean arrival delay in the air (s)", "On the ground (s)", "Cancelled", "Diverted"],
      policies.map((policy, index) => [policyLabel(policy.name, index),
        withInterval(policy.delay.mean_in_air, policy.delay.mean_in_air_ci95, seconds),
        fixed((policy.delay_parts || {}).ground, 1), fixed(policy.cancelled_arrivals),
        fixed(policy.diverted)])),
    note(`Flow control keeps an arrival at its origin for any delay past ${brief(holding / 60, 5)} min, ` +
      `and cancels one that would be over ${brief(patience / 60, 5)} min late. This is accounting: it ` +
      "changes no landing time, and assumes that the trouble was foreseen."),
  ]);
}
