// The Export dialog.
import { landmarksOf } from "../calls/controller.js";
import { byId, make, setText, show } from "../dom.js";
import { textKey } from "../state/document.js";
import { download, downloadDocument } from "./download.js";
import { toPng, toSvg } from "./svg.js";
import { toTikz } from "./tikz.js";

/** @typedef {import("../drawing/scene.js").Scene} Scene */
/** @typedef {[label: string, run: () => unknown]} Action */

/** @param {import("../state/types.js").State} state */
function resultJson({ answer, details, mode }) {
  const warnings = [...(answer?.result.warnings ?? []), ...(details?.warnings ?? [])];
  const hitting = mode === "sets" && { hitting_set: answer?.hittingSet };
  return `${JSON.stringify({ ...answer?.result, ...details, ...hitting, warnings })}\n`;
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 * @param {{graph: () => Scene, cotree: () => Scene}} scenes
 * @param {import("../drawing/network-view.js").NetworkView} network
 */
export function mountExport(store, controller, scenes, network) {
  /** @param {string} message */
  const complain = (message) => {
    setText("export-error", message);
    show("export-error", message);
    setText("export-status", "");
  };
  /** @type {(name: string, png: () => Promise<Blob>) => Action[]} */
  const image = (name, png) => [
    ["PNG", async () => download(`${name}.png`, await png())],
    [
      "Copy image",
      async () => {
        await navigator.clipboard.write([new ClipboardItem({ "image/png": png() })]);
        setText("export-status", "The image is copied.");
      },
    ],
  ];
  /** @type {(name: "graph" | "cotree") => Action[]} */
  const drawing = (name) => [
    ["SVG", () => download(`${name}.svg`, toSvg(scenes[name]()))],
    ["TikZ", () => download(`${name}.tex`, toTikz(scenes[name]()))],
    ...image(name, () => toPng(scenes[name]())),
  ];
  /** @type {(file: string) => import("../calls/engine.js").Job["done"]} */
  const saveAs =
    (file) =>
    ({ value, error }) => {
      if (error) return complain(error.message);
      // Without the mark, Excel misreads accents.
      download(file, (file.endsWith(".csv") ? "\ufeff" : "") + value.text);
      setText("export-status", value.note ?? "");
    };
  /** @type {(label: string, format: string, file: string) => Action} */
  const written = (label, format, file) => [
    label,
    () => controller.ask("export", { format, landmarks: landmarksOf(store.state) }, saveAs(file)),
  ];
  /** @type {(label: string, format: string, file: string) => Action} */
  const tabled = (label, format, file) => [
    label,
    () => {
      const { titles: variants, rows } = store.state.table ?? {};
      controller.ask("table_text", { variants, rows, format }, saveAs(file));
    },
  ];
  /** @type {[title: string, Action[], isReady: (state: import("../state/types.js").State) => unknown][]} */
  const groups = [
    [
      "Table",
      [
        tabled("Text", "text", "table.txt"),
        tabled("CSV", "csv", "table.csv"),
        tabled("Markdown", "markdown", "table.md"),
        tabled("LaTeX", "latex", "table.tex"),
      ],
      ({ table }) => table?.rows.length,
    ],
    ["Graph drawing", drawing("graph"), ({ picture, stale }) => !stale && picture?.names?.length],
    [
      "Network drawing",
      image("network", () => network.toPng()),
      ({ picture, stale }) => !stale && picture?.network,
    ],
    ["Co-tree drawing", drawing("cotree"), ({ picture, stale }) => !stale && picture?.cotree],
    [
      "Graph",
      [
        written("Edge list", "edgelist", "graph.txt"),
        written("Co-tree text", "cotree", "graph.cotree"),
        written("DOT", "dot", "graph.dot"),
        written("GraphML", "graphml", "graph.graphml"),
        written("graph6", "graph6", "graph.g6"),
        written("digraph6", "digraph6", "graph.d6"),
        written("Node-link JSON", "json", "graph.json"),
      ],
      ({ stale, solving, picture }) => !stale && !solving && picture?.size,
    ],
    [
      "Result",
      [
        ["JSON", () => download("result.json", resultJson(store.state))],
        written("Distances as CSV", "csv", "distances.csv"),
        written("Python", "python", "reproduce.py"),
      ],
      ({ stale, solving, answer }) => !stale && !solving && answer,
    ],
    [
      "Sites",
      [
        written("CSV", "sites.csv", "sites.csv"),
        written("GeoJSON", "sites.geojson", "sites.geojson"),
      ],
      ({ stale, solving, answer, picture }) => !stale && !solving && answer && picture?.points,
    ],
    [
      "Model for a solver",
      [
        written("LP", "lp", "model.lp"),
        written("OPB", "opb", "model.opb"),
        written("OPB (2024)", "opb2024", "model.opb"),
        written("WCNF", "wcnf", "model.wcnf"),
        written("WCNF (2022)", "wcnf2022", "model.wcnf"),
      ],
      ({ stale, solving, picture }) => !stale && !solving && picture?.size,
    ],
    [
      "Input",
      [
        ["Text as typed", () => download("input.txt", store.state[textKey(store.state)])],
        ["With options and view", () => downloadDocument(store.state)],
      ],
      () => true,
    ],
  ];
  for (const [title, actions, isReady] of groups) {
    const buttons = actions.map(([label, run]) => {
      const onclick = async () => {
        complain("");
        try {
          await run();
        } catch (error) {
          complain(`That export failed (${error}). Try another format.`);
        }
      };
      return make("button", { type: "button", onclick }, label);
    });
    const group = make("fieldset", { className: "exports" }, make("legend", {}, title), ...buttons);
    byId("exports").append(group);
    store.watch(["picture", "answer", "stale", "solving", "table"], (state) => {
      group.disabled = !isReady(state);
      group.hidden = group.disabled && !state.solving;
    });
  }
  byId("export").addEventListener("close", () => complain(""));
}
