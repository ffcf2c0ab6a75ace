// Prints the request for the page's opening example. Usage: node opening.js CATALOGUE_JSON
Object.assign(globalThis, { CATALOGUE: JSON.parse(process.argv[2]) });
const { FRESH } = await import("../src/state/document.js");
const { inputsOf } = await import("../src/state/inputs.js");

console.log(JSON.stringify({ inputs: inputsOf(FRESH), text: FRESH.text }));

export {};
