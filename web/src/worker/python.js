// The worker: starts Pyodide, installs the wheel with micropip, and passes requests to the bridge.
import {
  DownloadError,
  downloadAll,
  importBytes,
  importModule,
  supply,
  urlOf,
} from "./downloads.js";
import { loadHighs } from "./highs.js";

const DROPPED = "/tmp/dropped";
/** What is fetched only when Python asks for it. */
const LIBRARIES = {
  networkx: { title: "NetworkX", packages: ["networkx"] },
  openpyxl: { title: "the Excel reader", packages: ["et_xmlfile", "openpyxl"] },
  pysat: { title: "the MaxSAT solver", packages: ["python_sat"] },
  rest: { title: "more of Python", packages: [] },
};

const loaded = new Set();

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
  const { micropip, pycore } = BUILD.wheels;
  const files = ["pyodide.asm.wasm", "python_stdlib.zip", "micropip.bytecode", "pycore.bytecode"];
  const [runtime, ...downloads] = downloadAll(["pyodide.asm.mjs", ...files], loading("Python"));
  const modules = Promise.all([importModule("pyodide.js"), importBytes(runtime, "pyodide.asm.js")]);
  supply(files[0], downloads[0], "application/wasm");
  supply(files[1], downloads[1], "application/zip");
  const [pyodide, , , micropipWheel, pycoreWheel] = await Promise.all([
    modules.then(boot),
    ...downloads,
  ]);
  pyodide.FS.writeFile(`/tmp/${micropip}`, micropipWheel);
  pyodide.pyimport("sys").path.append(`/tmp/${micropip}`);

  /** @type {(name: string, wheel: Uint8Array) => Promise<void>} */
  const install = async (name, wheel) => {
    pyodide.FS.writeFile(`/tmp/${name}`, wheel);
    await pyodide.pyimport("micropip").install.callKwargs(`emfs:/tmp/${name}`, { deps: false });
  };
  await install(pycore, pycoreWheel);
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
async function answer(python, { request, text, file }) {
  const { pyodide, bridge } = python;
  if (file) pyodide.FS.writeFile(DROPPED, new Uint8Array(await file.arrayBuffer()));
  try {
    for (;;) {
      post("started");
      const reply = file ? bridge.decode(DROPPED) : bridge.handle(request, text);
      if (!reply.startsWith('{"needs"')) return reply;
      const { needs } = JSON.parse(reply);
      if (loaded.has(needs)) throw new Error(`Python lacks a module, even with ${needs}.`);
      await load(python, needs).catch((error) => {
        if (needs !== "pysat") throw error;
        bridge.go_without(needs);
      });
      loaded.add(needs);
    }
  } finally {
    if (file) pyodide.FS.unlink(DROPPED);
  }
}

/**
 * @param {Awaited<ReturnType<typeof start>>} python
 * @param {"highs" | keyof typeof LIBRARIES} library
 */
async function load({ pyodide, bridge, install }, library) {
  if (library === "highs") {
    // The search alone is slower on some graphs, but just as right.
    bridge.use_highs(await loadHighs(loading("HiGHS")).catch(() => undefined));
    return;
  }
  const { title, packages } = LIBRARIES[library];
  const files = [`${library}_stdlib.zip`, ...packages.map((name) => `${name}.bytecode`)];
  const [standard, ...wheels] = await Promise.all(downloadAll(files, loading(title)));
  pyodide.FS.writeFile(`/tmp/${files[0]}`, standard);
  pyodide.pyimport("sys").path.append(`/tmp/${files[0]}`);
  for (const [place, name] of packages.entries()) await install(BUILD.wheels[name], wheels[place]);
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
