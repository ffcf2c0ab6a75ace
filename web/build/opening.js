// Prints the requests for the page's opening, and for its examples. Usage: node opening.js CATALOGUE_JSON
Object.assign(globalThis, { CATALOGUE: JSON.parse(process.argv[2]) });
const { EXAMPLES } = await import("../src/input/example-list.js");
const { FRESH, textKey } = await import("../src/state/document.js");
const { inputsOf } = await import("../src/state/inputs.js");

/** @param {import("../src/state/document.js").Document} document */
const requestFor = (document) => ({
  inputs: inputsOf(document),
  text: document[textKey(document)],
});
const examples = Object.values(EXAMPLES)
  .flat()
  .map(([title, , patch]) => [title, requestFor({ ...FRESH, ...patch })]);

console.log(JSON.stringify({ opening: requestFor(FRESH), examples: Object.fromEntries(examples) }));

export {};
