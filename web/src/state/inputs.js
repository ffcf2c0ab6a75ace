// Which parts of the document the answer depends on.
import { DEFAULTS } from "./document.js";

export const READING_KEYS = /** @type {const} */ ([
  "mode",
  "format",
  "undirected",
  "header",
  "columns",
  "largestComponent",
  "printed",
  "graph",
]);
/** The Hitting Set view has no controls for these, so it uses their defaults. */
export const QUESTION_KEYS = /** @type {const} */ ([
  "variant",
  "times",
  "truncate",
  "lengths",
  "lengthName",
  "rule",
  "reverse",
  "require",
  "forbid",
  "costs",
]);

/** @param {import("./document.js").Document} document */
export function inputsOf(document) {
  const asked = document.mode === "sets" ? DEFAULTS : document;
  return Object.fromEntries([
    ...READING_KEYS.map((key) => [key, document[key]]),
    ...QUESTION_KEYS.map((key) => [key, asked[key]]),
  ]);
}
