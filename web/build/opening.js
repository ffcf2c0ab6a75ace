// Prints the request for the page's opening example.
import { FRESH } from "../src/document.js";
import { inputsOf } from "../src/inputs.js";

console.log(JSON.stringify({ inputs: inputsOf(FRESH), text: FRESH.text }));
