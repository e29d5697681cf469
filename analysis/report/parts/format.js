// Numbers, times and names as the page writes them.
/* exported missing, fixed, signed, brief, percent, counted, costText, rangeText, withInterval, clock,
   shortened, listed, shellWord */

const missing = "–";

/** @type {Intl.NumberFormat[]} By decimal places. */
const numberFormats = [];

/** @param {number | null | undefined} value */
function fixed(value, places = 0) {
  if (value === null || value === undefined) return missing;
  if (!numberFormats[places]) {
    numberFormats[places] =
      new Intl.NumberFormat("en-US", {minimumFractionDigits: places, maximumFractionDigits: places});
  }
  const digits = numberFormats[places].format(Math.abs(value));
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/** @param {number | null | undefined} value */
function signed(value, places = 0) {
  const text = fixed(value, places);
  return Number(value) > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/**
 * To at most `digits` significant digits, so that a small figure never reads as 0.
 * @param {number} value
 */
function brief(value, digits = 3) {
  return value.toLocaleString("en-US", {maximumSignificantDigits: digits}).replace("-", "−");
}

/** @param {number | null | undefined} share */
function percent(share) {
  if (share === null || share === undefined) return missing;
  return share > 0 && share < 0.0005 ? "<0.1%" : `${fixed(100 * share, 1)}%`;
}

/** @param {number} count @param {string} one */
function counted(count, one, several = `${one}s`) {
  return `${fixed(count)} ${count === 1 ? one : several}`;
}

/**
 * In full, unless a script's numbers cannot hold every digit.
 * @param {number | null} cost
 */
function costText(cost) {
  if (cost === null) return missing;
  return cost > Number.MAX_SAFE_INTEGER ? cost.toExponential(6) : brief(cost, 16);
}

/** @param {Interval} interval @param {(value: number) => string} write */
function rangeText(interval, write) {
  return `${write(interval[0])} to ${write(interval[1])}`;
}

/**
 * @param {number | null | undefined} value
 * @param {Interval | null | undefined} interval
 * @param {(value: number) => string} write
 */
function withInterval(value, interval, write) {
  if (value === null || value === undefined) return missing;
  if (!interval) return write(value);
  const range = element("span", "interval", [` (${rangeText(interval, write)})`]);
  return element("span", "", [write(value), range]);
}

/**
 * A time counted from the day's midnight, such as "01:30 (+1 d)".
 * @param {number} time
 */
function clock(time, withSeconds = false) {
  const day = Math.floor(time / 86400);
  const text = new Date(1000 * (time - 86400 * day)).toISOString().slice(11, withSeconds ? 19 : 16);
  return day === 0 ? text : `${text} (${signed(day)} d)`;
}

/**
 * Keeps both ends of a name, where similar names tend to differ.
 * @param {string} text
 */
function shortened(text, most = 36) {
  const letters = [...text];
  const kept = Math.floor((most - 1) / 2);
  return letters.length <= most ? text : [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
}

/** @param {string[]} items */
function listed(items, most = 8) {
  if (items.length < 2) return items.join("");
  const last = items.length > most ? `${items.length - most + 1} more` : items[items.length - 1];
  return `${items.slice(0, Math.min(items.length, most) - 1).join(", ")} and ${last}`;
}

/**
 * As one word of a POSIX shell.
 * @param {string} text
 */
function shellWord(text) {
  return /^[\w./,:+-][\w./,:=+-]*$/.test(text) ? text : `'${text.replace(/'/g, "'\\''")}'`;
}
