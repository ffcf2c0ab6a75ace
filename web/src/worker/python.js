// The worker: starts Pyodide, installs the wheel with micropip, and passes requests to the bridge.
import { DownloadError, downloadAll, importModule, supply, urlOf } from "./downloads.js";
import { loadHighs } from "./highs.js";

/** @type {(kind: string, body?: unknown) => void} */
const post = (kind, body) => postMessage({ kind, body });

/** @type {(what: string) => (fraction: number) => void} */
const loading = (what) => (fraction) =>
  post("loading", { text: `${fraction < 0.96 ? "Loading" : "Starting"} ${what}…`, fraction });

/** @param {unknown} error */
function crash(error) {
  const lines = String(error instanceof Error ? error.message : error)
    .trim()
    .split("\n");
  post("crashed", lines[lines.length - 1]);
}

async function start() {
  const { micropip, pycore } = BUILD.packages;
  const files = ["pyodide.asm.wasm", "python_stdlib.zip", micropip.file, pycore.file];
  const modules = Promise.all(["pyodide.js", "pyodide.asm.js"].map(importModule));
  const downloads = downloadAll(files, loading("Python"));
  supply(files[0], downloads[0], "application/wasm");
  supply(files[1], downloads[1], "application/zip");
  const [pyodide, , , micropipWheel, pycoreWheel] = await Promise.all([
    modules.then(boot),
    ...downloads,
  ]);
  pyodide.FS.writeFile(`/tmp/${micropip.wheel}`, micropipWheel);
  pyodide.pyimport("sys").path.append(`/tmp/${micropip.wheel}`);

  /** @type {(name: string, wheel: Uint8Array) => Promise<void>} */
  const install = async (name, wheel) => {
    pyodide.FS.writeFile(`/tmp/${name}`, wheel);
    await pyodide.pyimport("micropip").install.callKwargs(`emfs:/tmp/${name}`, { deps: false });
  };
  await install(pycore.wheel, pycoreWheel);
  const bridge = pyodide
    .pyimport("pycore.bridge")
    .Bridge((/** @type {string} */ json) => post("event", json));
  return { pyodide, bridge, install };
}

/** @param {any[]} modules */
function boot([loader, runtime]) {
  return /** @type {typeof import("pyodide")} */ (loader).loadPyodide({
    indexURL: urlOf("."),
    createPyodideModule: runtime.default,
    lockFileContents: BUILD.lock,
  });
}

/**
 * @param {Awaited<ReturnType<typeof start>>} python
 * @param {{request: string, text: string, file?: File}} message
 * @returns {Promise<string>}
 */
async function answer({ pyodide, bridge, install }, { request, text, file }) {
  if (file) {
    pyodide.FS.writeFile("/tmp/dropped", new Uint8Array(await file.arrayBuffer()));
    const reply = bridge.decode("/tmp/dropped");
    pyodide.FS.unlink("/tmp/dropped");
    return reply;
  }
  for (;;) {
    post("started");
    const reply = bridge.handle(request, text);
    if (!reply.startsWith('{"needs"')) return reply;
    if (JSON.parse(reply).needs === "highs") {
      // The search alone is slower on some graphs, but just as right.
      bridge.use_highs(await loadHighs(loading("HiGHS")).catch(() => undefined));
    } else {
      const { file, wheel } = BUILD.packages.networkx;
      await install(wheel, await downloadAll([file], loading("NetworkX"))[0]);
      pyodide.runPython("import networkx");
    }
  }
}

// Pyodide reports a failed start only as a warning, and then never settles.
const warn = console.warn;
console.warn = (...parts) => {
  if (parts[0] === "wasm instantiation failed!")
    crash("This browser cannot run it. Use a newer one.");
  warn(...parts);
};

start().then((python) => {
  self.onmessage = ({ data }) =>
    answer(python, data).then(
      (reply) => post("reply", reply),
      (error) =>
        error instanceof DownloadError
          ? post("reply", JSON.stringify({ error: { message: error.message, fatal: true } }))
          : crash(error),
    );
  post("ready");
}, crash);
