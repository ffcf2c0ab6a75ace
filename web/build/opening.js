// Prints the request for the page's opening example.
import { FRESH } from "../src/state/document.js";
import { inputsOf } from "../src/state/inputs.js";

console.log(JSON.stringify({ inputs: inputsOf(FRESH), text: FRESH.text }));
