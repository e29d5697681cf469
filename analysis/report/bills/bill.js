// A bill is the delay of all flights together: in minutes a day, in the tonnes of fuel that it burns, or in
// money a year.
/* exported billOf, fuelBill, billsOf, readBill, billWriter, sizeText, amountText, movementsADay,
   unitHeading, withMargin, pricesText */

/**
 * @typedef {object} Bill
 * @property {string} name
 * @property {string} unit Such as "min" or "EUR".
 * @property {"day" | "year"} period
 * @property {[string, string]} total The fields of a policy that hold it and its interval.
 * @property {[string, string]} change The same in a comparison.
 * @property {number} factor From the fields' unit to its own.
 *
 * @typedef {{value: number, interval: Interval | null}} Amount
 */

/** @type {Bill} */
const fuelBill = {name: "Fuel", unit: "t", period: "day", total: ["fuel_per_day", "fuel_per_day_ci95"],
  change: ["fuel_change", "fuel_ci95"], factor: 0.001};

/**
 * In money with `costs`, and else in minutes.
 * @param {Costs | undefined} costs
 * @param {boolean} countsLosses
 * @returns {Bill}
 */
function billOf(costs, countsLosses) {
  const stem = (costs ? "money" : "delay_minutes") + (countsLosses ? "_with_diversions" : "");
  const period = costs ? "year" : "day";
  const [total, change] = [`${stem}_per_${period}`, `${stem}_change_per_${period}`];
  return {name: costs ? "Money" : "Delay", unit: costs ? costs.currency : "min", period,
    total: [total, `${total}_ci95`], change: [change, `${change}_ci95`], factor: 1};
}

/**
 * Null where the figures lack it.
 * @param {Bill} bill
 * @param {"total" | "change"} part
 * @param {object | undefined} figures
 * @returns {Amount | null}
 */
function readBill(bill, part, figures) {
  const fields = /** @type {Record<string, unknown>} */ (figures || {});
  const [value, interval] = bill[part].map((name) => fields[name]);
  if (typeof value !== "number") return null;
  return {value: value * bill.factor,
    interval: Array.isArray(interval) ? [interval[0] * bill.factor, interval[1] * bill.factor] : null};
}

/**
 * Those that some of `runs` have, in the order in which they are shown.
 * @param {Pick<Results, "policies" | "costs">[]} runs
 * @param {boolean} countsLosses
 */
function billsOf(runs, countsLosses) {
  const priced = runs.find(({costs}) => costs);
  return [billOf(undefined, countsLosses), fuelBill, ...priced ? [billOf(priced.costs, countsLosses)] : []]
    .filter((bill) => runs.some(({policies}) => readBill(bill, "total", policies[0])));
}

/**
 * One unit and one number of decimal places for a column, in which its largest figure has three digits or
 * more.
 * @param {Bill} bill
 * @param {(Amount | null)[]} amounts
 */
function billWriter(bill, amounts) {
  const largest = amounts.reduce((most, amount) => Math.max(most, amount ? Math.abs(amount.value) : 0), 0);
  const thousands = bill.period === "day" || largest < 1e5 ? 0 : largest < 1e8 ? 1 : 2;
  const scale = 1000 ** thousands;
  const places = largest === 0 ? 0 : Math.min(3, Math.max(0, 2 - Math.floor(Math.log10(largest / scale))));
  return {
    unit: `${["", "thousand ", "million "][thousands]}${bill.unit} a ${bill.period}`,
    plain: (/** @type {number} */ value) => fixed(value / scale, places),
    signed: (/** @type {number} */ value) => signed(value / scale, places),
  };
}

/**
 * Such as "−120 ±14". Every interval of a bill is even on both sides.
 * @param {Amount | null} amount
 * @param {ReturnType<typeof billWriter>} writer
 * @param {boolean} isChange
 * @returns {Content}
 */
function withMargin(amount, writer, isChange) {
  if (!amount) return missing;
  const {value, interval} = amount;
  const margin = interval ? [element("span", "margin", [` ±${writer.plain(interval[1] - value)}`])] : [];
  return element("span", "", [(isChange ? writer.signed : writer.plain)(value), ...margin]);
}

/** @param {string} name @param {string} unit */
function unitHeading(name, unit) {
  return element("span", "", [name, element("span", "unit", [` ${unit}`])]);
}

/** @param {string} currency A code needs a space before the figure, and a sign does not. */
function currencyPrefix(currency) {
  return /[a-z]$/i.test(currency) ? `${currency}\u00a0` : currency;
}

/**
 * Without its sign, for a sentence: "EUR 1.23 million", "€45,600" or "3.2 t".
 * @param {Bill} bill
 * @param {number} value
 */
function sizeText({unit, period}, value) {
  const size = Math.abs(value);
  if (period === "day") return `${brief(size)}\u00a0${unit}`;
  const digits = size >= 1e6 ? `${brief(size / 1e6)}\u00a0million` : brief(size);
  return `${currencyPrefix(unit)}${digits}`;
}

/**
 * Such as "EUR 1.23 million a year (± EUR 130,000)".
 * @param {Bill} bill
 * @param {Amount} amount
 */
function amountText(bill, {value, interval}) {
  const margin = interval ? Number((interval[1] - value).toPrecision(2)) : 0;
  return `${sizeText(bill, value)} a ${bill.period}${margin > 0 ? ` (±\u00a0${sizeText(bill,
    margin)})` : ""}`;
}

/** @param {{days: number}} run @param {PolicyFigures} policy */
function movementsADay({days}, {flights, departures}) {
  return (flights + (departures ? departures.flights : 0)) / days;
}

/**
 * A sentence on what the money rests on, or nothing if `runs` have no costs.
 * @param {Pick<Results, "costs">[]} runs
 */
function pricesText(runs) {
  const all = runs.flatMap(({costs}) => costs || []);
  if (all.length === 0) return "";
  if (new Set(all.map((costs) => JSON.stringify(costs))).size > 1) return "Each is at its own prices.";
  const {currency, arrival_minute: arrival, departure_minute: departure, days_per_year: days} = all[0];
  const prices = [arrival !== null && `${brief(arrival, 6)} for an arrival`,
    departure !== null && `${brief(departure, 6)} for a departure`].filter(Boolean);
  return `A minute of delay costs ${currencyPrefix(currency)}${prices.join(" and ")}, on ` +
    `${brief(days, 6)} days a year.`;
}
