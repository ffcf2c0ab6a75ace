// Everything that a link, a draft or a saved file holds. Version 1 must stay readable for good:
// add keys with defaults, and never change what an existing key or default means.
import { VARIANTS } from "../variants.js";

const LAYOUTS = /** @type {const} */ (["auto", "given", "force", "circle", "layers", "planar"]);
const FARTHEST = 1e7;

/**
 * @typedef {(typeof LAYOUTS)[number]} Layout
 * @typedef {[name: string, x: number, y: number]} Position
 * @typedef {object} Document
 * @property {"graph" | "sets"} mode
 * @property {string} text
 * @property {string} sets The text of the Hitting Set view.
 * @property {string} format
 * @property {boolean} undirected
 * @property {boolean} header A table's first row names its columns.
 * @property {string} columns The two columns with the ends, or empty.
 * @property {boolean} largestComponent
 * @property {"strict" | "infinite" | "covered"} rule
 * @property {boolean} reverse
 * @property {import("../variants.js").Variant} variant
 * @property {import("../variants.js").Variant[]} compare Further columns for a table.
 * @property {number} times
 * @property {string} truncate A number as typed, or empty.
 * @property {boolean} lengths
 * @property {string} lengthName The attribute with the lengths, or empty for the likeliest.
 * @property {boolean} printed
 * @property {number} graph Which of several graphs, from 0.
 * @property {string[]} require
 * @property {string[]} forbid
 * @property {string} costs
 * @property {string[] | null} chosen The visitor's own set.
 * @property {"try" | "require" | "forbid" | "draw"} tool
 * @property {"both" | "graph" | "cotree"} view
 * @property {number | null} step A co-tree node, in post-order.
 * @property {boolean} showsForbidden Whether a forbidden subgraph is highlighted.
 * @property {Layout} layout
 * @property {Position[]} positions Where the visitor has put the vertices.
 * @property {boolean} showsVectors Each vertex's distances are written beside it.
 * @property {boolean} showsWhy
 * @property {number} setNumber Which minimum set, from 0.
 */

/** @type {Document} */
export const DEFAULTS = {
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
  format: "auto",
  undirected: false,
  header: false,
  columns: "",
  largestComponent: false,
  rule: "strict",
  reverse: false,
  variant: "metric",
  compare: [],
  times: 1,
  truncate: "",
  lengths: false,
  lengthName: "",
  printed: false,
  graph: 0,
  require: [],
  forbid: [],
  costs: "",
  chosen: null,
  tool: "try",
  view: "both",
  step: null,
  showsForbidden: true,
  layout: "auto",
  positions: [],
  showsVectors: false,
  showsWhy: false,
  setNumber: 0,
};

/** What a new document starts from. Unlike the defaults, this may change. @type {Document} */
export const FRESH = { ...DEFAULTS, showsForbidden: false };

export const DOCUMENT_KEYS = /** @type {(keyof Document)[]} */ (Object.keys(DEFAULTS));

export const FORMATS = {
  auto: "detect",
  cotree: "co-tree",
  edgelist: "edge list",
  dashed: "dashed edges (a-b)",
  pairs: "several pairs a line",
  counted: "pairs under counts",
  paper: "V = {…}, E = {…}",
  csv: "edge table (CSV, TSV)",
  adjlist: "adjacency list",
  neighbours: "lists of neighbours",
  matrix: "adjacency matrix",
  distances: "distance matrix",
  graph6: "graph6, sparse6, digraph6",
  showg: "showg output",
  tournament: "gentourng output",
  dot: "DOT",
  gexf: "GEXF",
  graphml: "GraphML",
  gml: "GML",
  pajek: "Pajek",
  mtx: "Matrix Market",
  dimacs: "DIMACS",
  metis: "METIS",
  epanet: "EPANET",
  json: "node-link JSON",
  literal: "Python or Mathematica",
  family: "named family",
};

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

/** @type {Record<keyof Document, Test>} */
const TESTS = {
  mode: oneOf("graph", "sets"),
  text: isText,
  sets: isText,
  format: oneOf(...Object.keys(FORMATS)),
  undirected: isFlag,
  header: isFlag,
  columns: isText,
  largestComponent: isFlag,
  rule: oneOf("strict", "infinite", "covered"),
  reverse: isFlag,
  variant: oneOf(...Object.keys(VARIANTS)),
  compare: (value) => Array.isArray(value) && value.every(oneOf(...Object.keys(VARIANTS))),
  times: (value) => isIndex(value) && value !== 0,
  truncate: isText,
  lengths: isFlag,
  lengthName: isText,
  printed: isFlag,
  graph: isIndex,
  require: isNames,
  forbid: isNames,
  costs: isText,
  chosen: (value) => value === null || isNames(value),
  tool: oneOf("try", "require", "forbid", "draw"),
  view: oneOf("both", "graph", "cotree"),
  step: (value) => value === null || isIndex(value),
  showsForbidden: isFlag,
  layout: oneOf(...LAYOUTS),
  positions: (value) => Array.isArray(value) && value.every(isPosition),
  showsVectors: isFlag,
  showsWhy: isFlag,
  setNumber: isIndex,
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
