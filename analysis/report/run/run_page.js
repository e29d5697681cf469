// The report of one run.
/* exported drawRunPage */

/** @param {RunData} data */
function addRunReproduction({summary, seed}) {
  const {categories, seconds} = summary.separation;
  const timetable = summary.timetable_dates ? ", and needs the timetable.csv that is there too" : "";
  addSection("reproduce", "Reproduce this run", [
    element("p", "", [`arrivalsim ${summary.version} gave these figures from seed ${seed}. The scenario ` +
      `below has every default filled in. It is in the run's folder as scenario.yaml${timetable}.`]),
    listing("arrivalsim run scenario.yaml"),
    listing(summary.scenario_yaml),
    table(["Separation (s): leader ↓ follower →", ...categories],
      seconds.map((row, leader) => [categories[leader], ...row.map((gap) => fixed(gap))])),
  ]);
}

/** @param {RunData} data */
function drawRunPage(data) {
  const {summary} = data;
  const perDay = summary.policies[0].flights / summary.days;
  startPage("arrival sequencing on one runway", summary.scenario, [
    counted(summary.days, "simulated day"),
    Number.isInteger(perDay) ? `${counted(perDay, "flight")} a day` : `${brief(perDay, 4)} flights a day`,
    `seed ${data.seed}`,
  ]);
  addSection("finding", "", [...runFindings(summary), caveatList([summary])]);
  addPolicyTable(summary);
  addDelayCharts(summary);
  addHourlyCharts(summary);
  addWhoPays(summary);
  addDailyCharts(summary, data.daily);
  addBusiestHour(summary);
  addRunReproduction(data);
}
