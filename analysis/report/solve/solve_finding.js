// What solving an instance showed, in sentences.
/* exported solveFinding, movementsOf */

/**
 * The landings and take-offs, in the order of the runway.
 * @param {Solution} solution
 */
function movementsOf({landings, takeoffs}) {
  return takeoffs ? [...landings, ...takeoffs].sort((a, b) => Number(a.place) - Number(b.place)) : landings;
}

/** @param {Solution} solution */
function shiftLimitText({shift_limit: limit}) {
  return limit === null ? "" : ` within ${counted(limit, "place")} of first-come order`;
}

/** @param {Solution} solution */
function noScheduleFinding(solution) {
  const {status, policy, conflict} = solution;
  if (conflict.length > 0) {
    return findingRow("There is no schedule.",
      [`These aircraft cannot all ${solution.takeoffs ? "use the runway" : "land"} inside their windows: ` +
        `${listed(conflict, 20)}.`]);
  }
  if (status === "infeasible") {
    return findingRow(`There is no schedule${shiftLimitText(solution)}.`, ["This is proven."]);
  }
  return findingRow(`${policy} found no schedule${shiftLimitText(solution)}, though there may be one.`,
    [policy === "exact" ? "Allow it longer with --time-limit." : "Try --policy exact."]);
}

/** @param {string} policy @param {number} cost @param {number | null} before */
function costSentence(policy, cost, before) {
  if (before === null) {
    return `${policy} serves every aircraft, at a cost of ${costText(cost)}; first-come order cannot.`;
  }
  if (cost === before) return `${policy} costs the same as first-come order: ${costText(cost)}.`;
  const share = before > 0 ? ` by ${brief(100 * Math.abs(cost / before - 1))}%` : "";
  return `${policy} ${cost < before ? "cuts" : "raises"} the cost${share} against first-come order, from ` +
    `${costText(before)} to ${costText(cost)}.`;
}

/** @param {Solution} solution */
function solveFinding(solution) {
  const {status, cost, lower_bound: bound} = solution;
  if (solution.aircraft.length === 0) return findingRow("The instance has no aircraft to sequence.", []);
  if (cost === null) return noScheduleFinding(solution);
  const orders = `order${shiftLimitText(solution)}`;
  const proof = status === "optimal" ? `Proven optimal: no ${orders} costs less.`
    : `Not proven optimal${bound === null ? "" : `; no ${orders} costs less than ${costText(bound)}`}.`;
  const moved = movementsOf(solution).filter(({shift}) => shift !== 0).length;
  const among = solution.takeoffs ? " within its operation" : "";
  const moves = moved === 0 ? `Every aircraft keeps its place${among}.`
    : `${fixed(moved)} aircraft change places, by at most ${fixed(solution.max_shift)}.`;
  return findingRow(costSentence(solution.policy, cost, solution.fcfs_cost), [`${proof} ${moves}`]);
}
