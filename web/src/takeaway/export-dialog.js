// The Export dialog.
import { landmarksOf } from "../calls/controller.js";
import { byId, make, radios, setText, show } from "../dom.js";
import { isWorthPlotting } from "../drawing/plot.js";
import { currentPlot } from "../result/plots.js";
import { textKey } from "../state/document.js";
import { download, downloadDocument } from "./download.js";
import { toPaperSvg, toPaperTikz } from "./paper.js";
import { plotSvg, plotTikz } from "./plot-files.js";
import { toPng, toSvg } from "./svg.js";
import { tikzScale, toTikz } from "./tikz.js";

/** @typedef {import("../drawing/scene.js").Scene} Scene */
/** @typedef {[label: string, run: () => unknown]} Action */

/** Past this, names inside their vertices could not be read in print. */
const LEGIBLE_SCALE = 0.5;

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
  /** @param {unknown} error */
  const failed = (error) => complain(`That export failed (${error}). Try another format.`);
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
  /** @param {string} text */
  const toClipboard = async (text) => {
    await navigator.clipboard.writeText(text);
    setText("export-status", "It is copied.");
  };
  /** @type {(name: string, svg: () => string, tikz: () => string) => Action[]} */
  const figure = (name, svg, tikz) => [
    ["SVG", () => download(`${name}.svg`, svg())],
    ["TikZ", () => download(`${name}.tex`, tikz())],
    ...image(name, () => toPng(svg())),
    ["Copy TikZ", () => toClipboard(tikz())],
  ];
  let isForAPaper = false;
  radios("figure-style", (style) => {
    isForAPaper = style === "paper";
  });
  store.watch(["picture"], ({ picture }) =>
    show("figure-style", picture?.names?.length || picture?.cotree),
  );
  /** @type {(name: "graph" | "cotree") => Action[]} */
  const drawing = (name) =>
    figure(
      name,
      () => (isForAPaper ? toPaperSvg : toSvg)(scenes[name]()),
      () =>
        (isForAPaper || tikzScale(scenes[name]()) < LEGIBLE_SCALE ? toPaperTikz : toTikz)(
          scenes[name](),
        ),
    );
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
  /** @type {(label: string, format: string, done: import("../calls/engine.js").Job["done"]) => Action} */
  const tabled = (label, format, done) => [
    label,
    () => {
      const { titles: variants, rows } = store.state.table ?? {};
      controller.ask("table_text", { variants, rows, format }, done);
    },
  ];
  /** @type {[title: string, Action[], isReady: (state: import("../state/types.js").State) => unknown][]} */
  const groups = [
    [
      "Table",
      [
        tabled("Text", "text", saveAs("table.txt")),
        tabled("CSV", "csv", saveAs("table.csv")),
        tabled("Markdown", "markdown", saveAs("table.md")),
        tabled("LaTeX", "latex", saveAs("table.tex")),
        tabled("Copy LaTeX", "latex", ({ value, error }) =>
          error ? complain(error.message) : toClipboard(value.text).catch(failed),
        ),
      ],
      ({ table }) => table?.rows.length,
    ],
    [
      "Plot",
      figure(
        "plot",
        () => plotSvg(currentPlot(store)),
        () => plotTikz(currentPlot(store)),
      ),
      () => isWorthPlotting(currentPlot(store)),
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
      ({ stale, solving, picture, answer }) =>
        !stale && !solving && picture?.size && answer?.isPlain !== false,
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
  const shown = groups.map(([title, actions, isReady]) => {
    const buttons = actions.map(([label, run]) => {
      const onclick = async () => {
        complain("");
        try {
          await run();
        } catch (error) {
          failed(error);
        }
      };
      return make("button", { type: "button", onclick }, label);
    });
    const group = make("fieldset", { className: "exports" }, make("legend", {}, title), ...buttons);
    byId("exports").append(group);
    return { group, isReady };
  });
  const refresh = () => {
    for (const { group, isReady } of byId("export", HTMLDialogElement).open ? shown : []) {
      group.disabled = !isReady(store.state);
      group.hidden = group.disabled && !store.state.solving;
    }
  };
  store.watch(["picture", "answer", "stale", "solving", "table"], refresh);
  new MutationObserver(refresh).observe(byId("export"), { attributeFilter: ["open"] });
  byId("export").addEventListener("close", () => complain(""));
}
