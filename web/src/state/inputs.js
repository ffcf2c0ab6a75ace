// Which parts of the document the answer depends on.
import { DEFAULTS } from "./document.js";

/** @type {(...groups: string[]) => (keyof import("./document.js").Document)[]} */
export const keysIn = (...groups) =>
  CATALOGUE.options.filter(({ group }) => groups.includes(group)).map(({ key }) => key);

export const READING_KEYS = /** @type {const} */ ([
  "mode",
  "printed",
  "graph",
  ...keysIn("reading"),
]);
/** The Hitting Set view has no controls for these, so it uses their defaults. */
export const QUESTION_KEYS = /** @type {const} */ ([
  "lengthName",
  ...keysIn("definition", "constraints", "stream"),
]);

/** @param {import("./document.js").Document} document */
export function inputsOf(document) {
  const asked = document.mode === "sets" ? DEFAULTS : document;
  return Object.fromEntries([
    ...READING_KEYS.map((key) => [key, document[key]]),
    ...QUESTION_KEYS.map((key) => [key, asked[key]]),
  ]);
}
