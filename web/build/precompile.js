// Turns the wheels and the standard library into bytecode. It runs inside Pyodide, whose Python
// version the bytecode must match. Usage: node precompile.js JOB_JSON; tools/runtime.py has the job.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { loadPyodide } from "pyodide";

/** @type {{script: string, wheels: Record<string, string>, library: {source: string, needs: Record<string, string[]>, targets: Record<string, string>} | null}} */
const { script, wheels, library } = JSON.parse(process.argv[2]);
const pyodide = await loadPyodide();
pyodide.runPython(readFileSync(script, "utf8"));

/** @param {string} source */
function copiedIn(source) {
  pyodide.FS.writeFile(`/tmp/${basename(source)}`, readFileSync(source));
  return `/tmp/${basename(source)}`;
}

for (const [source, target] of Object.entries(wheels)) {
  pyodide.globals.get("precompile")(copiedIn(source), "/tmp/target");
  writeFileSync(target, pyodide.FS.readFile("/tmp/target"));
  if (library) pyodide.unpackArchive(pyodide.FS.readFile("/tmp/target"), "zip");
}
if (library) {
  // Installing a wheel imports more than importing micropip does.
  const wheel = `emfs:${copiedIn(Object.keys(wheels).at(-1) ?? "")}`;
  await pyodide.pyimport("micropip").install.callKwargs(wheel, { deps: false, reinstall: true });
  pyodide.globals.get("deal_out")(copiedIn(library.source), pyodide.toPy(library.needs));
  for (const [name, target] of Object.entries(library.targets)) {
    writeFileSync(target, pyodide.FS.readFile(`/tmp/${name}.zip`));
  }
}
