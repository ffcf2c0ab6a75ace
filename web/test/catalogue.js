// What the bundler would fill in. Import this first.
import { execFileSync } from "node:child_process";

const python = process.platform === "win32" ? "Scripts/python.exe" : "bin/python";
const script = "import json, pycore.bridge.controls as c; print(json.dumps(c.catalogue()))";
globalThis.CATALOGUE = JSON.parse(execFileSync(`../.venv/${python}`, ["-c", script]));
