// Turns a wheel or the standard library into bytecode. It runs inside Pyodide, whose Python
// version the bytecode must match. Usage: node precompile.js SCRIPT SOURCE TARGET [SOURCE TARGET …]
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [script, ...paths] = process.argv.slice(2);
const pyodide = await loadPyodide();
pyodide.runPython(readFileSync(script, "utf8"));
for (let place = 0; place < paths.length; place += 2) {
  pyodide.FS.writeFile("/tmp/source", readFileSync(paths[place]));
  pyodide.globals.get("precompile")("/tmp/source", "/tmp/target");
  writeFileSync(paths[place + 1], pyodide.FS.readFile("/tmp/target"));
}
