// Everything that a link, a draft or a saved file holds. Version 1 must stay readable for good:
// add keys with defaults, and never change what an existing key or default means.

const LAYOUTS = /** @type {const} */ (["auto", "given", "force", "circle", "layers", "planar"]);
const FARTHEST = 1e7;

/**
 * @typedef {(typeof LAYOUTS)[number]} Layout
 * @typedef {[name: string, x: number, y: number]} Position
 * @typedef {OwnKeys & OptionKeys} Document
 *
 * @typedef {object} OptionKeys Those of `CATALOGUE.options` that the page names.
 * @property {string} format
 * @property {boolean} undirected
 * @property {boolean} header
 * @property {string} columns
 * @property {string} rule
 * @property {boolean} reverse
 * @property {string} variant
 * @property {number} times
 * @property {string} truncate
 * @property {boolean} lengths
 * @property {string} tolerance
 * @property {string} within
 * @property {string} budget
 * @property {boolean} fractional
 * @property {string[]} candidates
 * @property {string[]} require
 * @property {string[]} forbid
 * @property {string} costs
 * @property {string} where
 *
 * @typedef {object} OwnKeys
 * @property {"graph" | "sets"} mode
 * @property {string} text
 * @property {string} sets The text of the Hitting Set view.
 * @property {string[]} compare Further variants for a table.
 * @property {string} compareTimes Such as 1..3, for a column each.
 * @property {string} compareRanges
 * @property {boolean} comparesCounts
 * @property {string} lengthName The attribute with the lengths, or empty for the likeliest.
 * @property {boolean} printed
 * @property {number} graph Which of several graphs, from 0.
 * @property {string[] | null} chosen The visitor's own set.
 * @property {string[][] | null} parts With any `chosen`, the visitor's own partition.
 * @property {"try" | "require" | "forbid" | "draw"} tool
 * @property {"both" | "graph" | "cotree"} view
 * @property {number | null} step A co-tree node, in post-order.
 * @property {boolean} showsForbidden Whether a forbidden subgraph is highlighted.
 * @property {Layout} layout
 * @property {Position[]} positions Where the visitor has put the vertices.
 * @property {boolean} showsVectors Each vertex's distances are written beside it.
 * @property {boolean} showsWhy
 * @property {number} setNumber Which minimum set, from 0.
 * @property {number | null} spent The smaller budget whose placement is on show.
 */

/** @type {(pick: (option: import("./types.js").Option) => unknown) => any} */
const byOption = (pick) => Object.fromEntries(CATALOGUE.options.map((o) => [o.key, pick(o)]));

/** @type {Document} */
export const DEFAULTS = {
  ...byOption((option) => option.default),
  mode: "graph",
  text: "# Example 1 of Schmitz and Wanke\n((a * b) >> ((c * d) + e)) * (f + g)\n",
  sets: [
    "# Figure 7 of Schmitz and Wanke",
    "C1 = {x1, x3, x4}",
    "C2 = {x1, x4}",
    "C3 = {x1, x2, x4}",
    "C4 = {x2}",
    "C5 = {x1, x4}",
    "C6 = {x2, x3}",
    "C7 = {x1, x3, x4}",
    "",
  ].join("\n"),
  compare: [],
  compareTimes: "",
  compareRanges: "",
  comparesCounts: false,
  lengthName: "",
  printed: false,
  graph: 0,
  chosen: null,
  parts: null,
  tool: "try",
  view: "both",
  step: null,
  showsForbidden: true,
  layout: "auto",
  positions: [],
  showsVectors: false,
  showsWhy: false,
  setNumber: 0,
  spent: null,
};

/** What a new document starts from. Unlike the defaults, this may change. @type {Document} */
export const FRESH = { ...DEFAULTS, showsForbidden: false };

export const DOCUMENT_KEYS = /** @type {(keyof Document)[]} */ (Object.keys(DEFAULTS));

/** @typedef {(value: unknown) => boolean} Test */
/** @type {Test} */
const isText = (value) => typeof value === "string";
/** @type {Test} */
const isFlag = (value) => typeof value === "boolean";
/** @type {Test} */
const isIndex = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
/** @type {Test} */
const isNames = (value) => Array.isArray(value) && value.every(isText);
/** @type {Test} */
const isPosition = (value) =>
  Array.isArray(value) &&
  value.length === 3 &&
  isText(value[0]) &&
  value.slice(1).every((part) => typeof part === "number" && Math.abs(part) < FARTHEST);
/** @type {(...options: unknown[]) => Test} */
const oneOf =
  (...options) =>
  (value) =>
    options.includes(value);

/** @type {Record<string, Test>} */
const KINDS = {
  flag: isFlag,
  attribute: isFlag,
  count: (value) => isIndex(value) && value !== 0,
  names: isNames,
  sites: isNames,
};

/** @type {Record<keyof Document, Test>} */
const TESTS = {
  ...byOption(({ kind, choices }) =>
    kind === "choice" ? oneOf(...Object.keys(choices)) : (KINDS[kind] ?? isText),
  ),
  mode: oneOf("graph", "sets"),
  text: isText,
  sets: isText,
  compare: (value) => Array.isArray(value) && value.every(TESTS.variant),
  compareTimes: isText,
  compareRanges: isText,
  comparesCounts: isFlag,
  lengthName: isText,
  printed: isFlag,
  graph: isIndex,
  chosen: (value) => value === null || isNames(value),
  parts: (value) => value === null || (Array.isArray(value) && value.every(isNames)),
  tool: oneOf("try", "require", "forbid", "draw"),
  view: oneOf("both", "graph", "cotree"),
  step: (value) => value === null || isIndex(value),
  showsForbidden: isFlag,
  layout: oneOf(...LAYOUTS),
  positions: (value) => Array.isArray(value) && value.every(isPosition),
  showsVectors: isFlag,
  showsWhy: isFlag,
  setNumber: isIndex,
  spent: (value) => value === null || typeof value === "number",
};

/**
 * The document that stored data stands for. Throws if any of it is not valid.
 * @param {unknown} data
 * @returns {Document}
 */
export function checkedDocument(data) {
  if (typeof data !== "object" || data === null || Array.isArray(data)) {
    throw new Error("it holds no graph");
  }
  const given = Object.entries(data).filter(([key]) => Object.hasOwn(TESTS, key));
  for (const [key, value] of given) {
    if (!TESTS[/** @type {keyof Document} */ (key)](value)) throw new Error(`its ${key} is wrong`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

/**
 * The keys that differ from the defaults, and always the text on show.
 * @param {Document} document
 * @returns {Partial<Document>}
 */
export function essentials(document) {
  const differing = DOCUMENT_KEYS.filter((key) => {
    const value = document[key];
    if (key === textKey(document)) return true;
    return Array.isArray(value) && key !== "chosen" ? value.length > 0 : value !== DEFAULTS[key];
  });
  return Object.fromEntries(differing.map((key) => [key, document[key]]));
}

/** @param {Pick<Document, "mode">} document */
export function textKey({ mode }) {
  return mode === "sets" ? "sets" : "text";
}

/**
 * A draft or a saved file.
 * @param {Document} document
 */
export function toStored(document) {
  return JSON.stringify({ metricDimension: 1, ...essentials(document) });
}

/**
 * The document in a draft or a saved file; null for any other text.
 * @param {string} text
 */
export function fromStored(text) {
  const version = /^\s*\{\s*"metricDimension"\s*:\s*(\d+)/.exec(text)?.[1];
  if (version === undefined) return null;
  if (version !== "1") throw new Error("a newer version of this page saved it");
  return checkedDocument(JSON.parse(text));
}

/** @type {(document: Document, key: keyof Document) => boolean} */
export const isSet = (document, key) => `${document[key]}` !== `${DEFAULTS[key]}`;

/** These name a graph's vertices or attributes, or are in its units. */
export const OF_ONE_GRAPH = /** @type {const} */ ([
  "require",
  "forbid",
  "candidates",
  "costs",
  "lengths",
  "lengthName",
  "tolerance",
  "within",
  "budget",
]);
