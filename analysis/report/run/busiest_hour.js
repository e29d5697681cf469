// The flights of day 1's busiest hour, under each policy.
/* exported addBusiestHour */

/** @param {Summary} summary */
function addBusiestHour(summary) {
  const {busiest_hour: busiest, policies, separation, runways = []} = summary;
  const lostArrivals = lossWordsOf([summary]).diverted;
  const section = addSection("busiest", "The busiest hour of day 1");
  if (!busiest) {
    section.append(note("Day 1 has no flights."));
    return;
  }
  const {hour, flights: arrivals} = busiest;
  const departures = (busiest.departures || []).map((one) => ({...one, landings: one.takeoffs}));
  const flights = [...arrivals, ...departures];
  const [from, to] = [3600 * hour, 3600 * (hour + 1)];
  const times = [from, to, ...flights.flatMap(({landings}) => landings.flatMap((time) => time || []))];
  const first = times.reduce((a, b) => Math.min(a, b));
  const last = times.reduce((a, b) => Math.max(a, b));
  const step = 600 * Math.ceil((last - first) / 7200);
  addTimeAxes(section, {
    id: "busiest-hour",
    title: `${counted(flights.length, "flight")} due from ${clock(from)} to ${clock(to)}`,
    remark: "A line follows one flight from its target to its " +
      `${departures.length > 0 ? "landing or take-off" : "landing"} ` +
      "under each policy; lines cross where the order changes. Flights due in other hours are left out, so " +
      "a gap may not be idle runway.",
    x: linearAxis("Time of day (h:min)", {
      min: first - step / 10,
      max: last + step / 10,
      ticks: {stepSize: step, maxTicksLimit: 16, callback: (/** @type {number} */ time) => clock(time)},
      afterBuildTicks: (scale) => {
        scale.ticks = [];
        for (let value = Math.ceil(first / step) * step; value <= last; value += step) {
          scale.ticks.push({value});
        }
      },
    }),
    writeTime: (time) => clock(time, true),
    categories: separation.categories,
    orders: policies.map(({name}, index) => ({name, colour: policyColour(index)})),
    runways: runways.map(({name}) => name),
    flights,
    lostArrivals,
  });
  policies.forEach(({name}, index) => {
    for (const some of [arrivals, departures]) {
      const fate = some === arrivals ? capitalised(lostArrivals) : "Cancelled";
      const ids = some.flatMap(({id, landings}) => landings[index] === null ? [id] : []);
      if (ids.length > 0) section.append(note(`${fate} under ${name}: ${listed(ids, 12)}.`));
    }
  });
}
