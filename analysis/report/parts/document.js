// The pieces that a page is built from. Strings only ever become text nodes.
/* exported element, note, startPage, addSection, table, listing */

/** @typedef {Node | string} Content */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Content[]} children
 */
function element(tag, className = "", children = []) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

/** @param {string} text */
function note(text) {
  return element("p", "note", [text]);
}

/** @param {string} kind @param {string} title @param {string[]} facts */
function startPage(kind, title, facts) {
  document.title = `${title} · arrivalsim`;
  document.body.append(element("header", "", [
    element("p", "", [`arrivalsim · ${kind}`]),
    element("h1", "", [title]),
    element("p", "", [facts.join(" · ")]),
  ]));
}

/**
 * @param {string} id
 * @param {string} heading None if empty.
 * @param {Content[]} children
 */
function addSection(id, heading, children = []) {
  const section = element("section", "", heading ? [element("h2", "", [heading]), ...children] : children);
  section.id = id;
  return document.body.appendChild(section);
}

/**
 * @param {Content[]} headings
 * @param {Content[][]} rows
 * @param {number} labels How many columns name the row; the rest hold figures.
 */
function table(headings, rows, labels = 1) {
  const head = headings.map((heading, column) => element("th", column < labels ? "" : "figures", [heading]));
  const body = rows.map((row) =>
    element("tr", "", row.map((cell, column) => element(column < labels ? "th" : "td", "", [cell]))));
  return element("div", "scrolls", [
    element("table", "", [element("thead", "", [element("tr", "", head)]), element("tbody", "", body)]),
  ]);
}

/** @param {string} text */
function listing(text) {
  return element("pre", "", [text]);
}
