// What the reports of a run and of a sweep lead with.
/* exported billNote, billsText, addRunBills, addSweepBills */

/**
 * Each bill of each row, with its change beside it.
 * @param {string[]} headings Of the labels.
 * @param {{labels: Content[], policy: PolicyFigures, pair?: Comparison}[]} rows
 * @param {Bill[]} bills
 */
function billTable(headings, rows, bills) {
  const hasChanges = rows.some(({pair}) => pair);
  const columns = bills.flatMap((bill) => {
    const totals = rows.map(({policy}) => readBill(bill, "total", policy));
    const writer = billWriter(bill, totals);
    const total = {heading: unitHeading(bill.name, writer.unit),
      cells: totals.map((one) => withMargin(one, writer, false))};
    const change = {heading: "Change",
      cells: rows.map(({pair}) => pair ? withMargin(readBill(bill, "change", pair), writer, true) : "")};
    return hasChanges ? [total, change] : [total];
  });
  return table([...headings, ...columns.map(({heading}) => heading)],
    rows.map(({labels}, row) => [...labels, ...columns.map(({cells}) => cells[row])]), headings.length);
}

/** @param {Pick<Results, "costs" | "days">[]} runs @param {boolean} countsLosses */
function billNote(runs, countsLosses) {
  return [
    pricesText(runs),
    countsLosses && "Each flight that diverts or is cancelled counts as a long delay.",
    runs.some(({days}) => days > 1) && "± gives the 95% interval.",
  ].filter(Boolean).join(" ");
}

/**
 * Such as "delay comes to 850 min a day and burns 15 t of fuel a day". Several runs give ranges.
 * @param {Pick<Results, "policies">[]} runs
 * @param {Bill[]} bills
 * @param {string} name Of the policy.
 */
function billsText(runs, bills, name) {
  /** @type {Record<string, string>} */
  const verbs = {Delay: "comes to", Fuel: "burns", Money: "costs"};
  const clauses = bills.flatMap((bill) => {
    const values = runs.flatMap((run) => readBill(bill, "total", policyNamed(run, name)) || [])
      .map(({value}) => value).sort((a, b) => a - b);
    if (values.length === 0) return [];
    const ends = [...new Set([values[0], values[values.length - 1]].map((value) => sizeText(bill, value)))];
    const size = ends.length > 1 ? `between ${ends.join(" and ")}` : ends[0];
    return [`${verbs[bill.name]} ${size}${bill === fuelBill ? " of fuel" : ""} a ${bill.period}`];
  });
  return `delay ${listed(clauses)}`;
}

/** @param {Results[]} runs @param {Bill[]} bills */
function billsSentence(runs, bills) {
  const {name} = runs[0].policies[0];
  return element("p", "answer", [`Under ${name}, ${billsText(runs, bills, name)}.`]);
}

/** @param {RunData} data */
function addRunBills({summary, bills_count_losses: countsLosses}) {
  const {policies, comparisons} = summary;
  const bills = billsOf([summary], countsLosses);
  if (bills.length === 0 || movementsADay(summary, policies[0]) === 0) return;
  const rows = policies.map((policy, index) =>
    ({labels: [policyLabel(policy.name, index)], policy, pair: comparisons[index - 1]}));
  addSection("answer", "", [billsSentence([summary], bills), billTable(["Policy"], rows, bills),
    note(billNote([summary], countsLosses))]);
}

/**
 * A long table would push the findings and charts far down, so it then starts folded.
 * @param {SweepData} sweep
 * @param {string[]} names Of the policies, in the order of their colours.
 */
function addSweepBills({keys, points, bills_count_losses: countsLosses}, names) {
  const mostRowsOpen = 24;
  const bills = billsOf(points, countsLosses);
  if (bills.length === 0) return;
  const rows = points.flatMap(({values, policies, comparisons}) => policies.map((policy, index) => ({
    labels: [...values.map((value) => index === 0 ? value : ""),
      policyLabel(policy.name, names.indexOf(policy.name))],
    policy,
    pair: comparisons[index - 1],
  })));
  const figures = [billTable([...keys, "Policy"], rows, bills), note(billNote(points, countsLosses))];
  addSection("answer", "", [billsSentence(points, bills), ...rows.length <= mostRowsOpen ? figures
    : [element("details", "", [element("summary", "", ["At each point"]), ...figures])]]);
}
