// Who pays: how each change in a bill falls on operations, wake categories, hours and airlines.
/* exported burdenSentences, addBurdens */

const mostGroupsInATable = 9;

/** @type {[GroupKind, string][]} */
const groupKinds = [["operation", "operation"], ["category", "wake category"], ["hour", "hour of the target"],
  ["airline", "airline"]];

/**
 * Null where the two sides cannot be matched in that way.
 * @param {Burden} burden
 * @param {GroupKind} kind
 * @param {Bill} bill
 */
function sharesOf(burden, kind, bill) {
  const entries = burden[/** @type {`by_${GroupKind}`} */ (`by_${kind}`)];
  return entries && entries.map((entry) =>
    ({group: entry[kind], value: (readBill(bill, "change", entry) || {value: 0}).value}));
}

/** @param {string | number | null} group */
function groupText(group) {
  return typeof group === "number" ? clock(3600 * group) : group === null ? "unnamed" : group;
}

/**
 * The groups that one change moves the most, in each direction.
 * @param {Burden} burden
 * @param {Bill} bill
 */
function burdenSentences(burden, bill) {
  /** @type {Record<GroupKind, (name: string) => string>} */
  const phrases = {operation: (name) => name, category: (name) => `wake category ${name}`,
    hour: (name) => `the hour from ${name}`, airline: (name) => `the airline ${name}`};
  const kinds = groupKinds.map(([kind]) => ({kind, shares: sharesOf(burden, kind, bill) || []}))
    .filter(({shares}) => shares.length > 1);
  const extremes = (/** @type {number} */ sign) => kinds.flatMap(({kind, shares}) => {
    const gross = shares.reduce((sum, {value}) => sum + Math.abs(value), 0);
    const [most] = shares.filter(({group}) => group !== null).sort((a, b) => sign * (b.value - a.value));
    // A hundredth of the whole is as likely chance, and not worth a director's time.
    if (!most || sign * most.value <= gross / 100) return [];
    return [`${phrases[kind](shortened(groupText(most.group), 24))} (${sizeText(bill, most.value)})`];
  });
  const [winners, losers] = [extremes(-1), extremes(1)];
  return [winners.length > 0 && `The most is saved by ${listed(winners)}.`,
    losers.length > 0 ? `The most is added for ${listed(losers)}.`
      : winners.length > 0 && "No group is notably worse off."].filter(Boolean).join(" ");
}

/**
 * Groups that do not fit go in further tables, but for the airlines with the least change, which are joined.
 * @param {{label: () => Content, burden: Burden}[]} rows
 * @param {GroupKind} kind
 * @param {Bill} bill
 * @param {ReturnType<typeof billWriter>} writer
 */
function groupTables(rows, kind, bill, writer) {
  const shares = rows.map(({burden}) => sharesOf(burden, kind, bill));
  const groups = [...new Set(shares.flatMap((own) => own || []).map(({group}) => group))];
  if (groups.length < 2) return [];
  if (kind === "hour") groups.sort((a, b) => Number(a) - Number(b));
  if (kind === "airline") {
    const moved = new Map(groups.map((group) => [group, 0]));
    for (const {group, value} of shares.flatMap((own) => own || [])) {
      moved.set(group, Number(moved.get(group)) + Math.abs(value));
    }
    groups.sort((a, b) => Number(moved.get(b)) - Number(moved.get(a)));
  }
  const columns = groups.map((group) => ({heading: shortened(groupText(group), 20), groups: [group]}));
  if (kind === "airline" && groups.length > mostGroupsInATable) {
    const rest = groups.slice(mostGroupsInATable - 1);
    columns.splice(mostGroupsInATable - 1, rest.length, {heading: `${rest.length} others`, groups: rest});
  }
  const sums = shares.map((own) => own && columns.map((column) =>
    own.reduce((sum, {group, value}) => sum + (column.groups.includes(group) ? value : 0), 0)));
  const cells = sums.map((own) => columns.map((_, column) => {
    if (!own) return missing;
    const cell = element("span", "share", [writer.signed(own[column])]);
    const strength = /[1-9]/.test(String(cell.textContent))
      ? Math.abs(own[column]) / Math.max(...own.map(Math.abs)) : 0;
    cell.style.background = `rgba(${own[column] < 0 ? "0, 114, 178" : "213, 94, 0"}, ${0.35 * strength})`;
    return cell;
  }));
  const width = Math.ceil(columns.length / Math.ceil(columns.length / mostGroupsInATable));
  const tables = [];
  for (let from = 0; from < columns.length; from += width) {
    tables.push(table(["", ...columns.slice(from, from + width).map(({heading}) => heading)],
      rows.map(({label}, row) => [label(), ...cells[row].slice(from, from + width)])));
  }
  return tables;
}

/**
 * @param {string} against What the changes are against, and under which policy.
 * @param {{label: () => Content, burden: Burden}[]} rows
 * @param {Bill} bill
 */
function addBurdens(against, rows, bill) {
  const writer = billWriter(bill, rows.flatMap(({burden}) =>
    (burden.by_operation || []).map((entry) => readBill(bill, "change", entry))));
  const tables = groupKinds.flatMap(([kind, name]) => {
    const own = groupTables(rows, kind, bill, writer);
    return own.length > 0 ? [element("h3", "", [`By ${name}`]), ...own] : [];
  });
  if (tables.length === 0) return;
  addSection("burdens", "Who pays", [
    element("p", "", [`The change against ${against}, in ${writer.unit}. Blue is less, and orange is more.`]),
    ...tables,
    note("Each way of grouping adds up to the whole change. The parts have no intervals, so a small one " +
      "may be chance." +
      (rows.some(({burden}) => !burden.by_category)
        ? " Under another wake scheme, categories can be matched only where the aircraft have types." : "")),
  ]);
}
