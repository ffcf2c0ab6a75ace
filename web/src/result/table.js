// The table of a range, or of a file with many graphs. A row opens its graph.

import { CELL_SECONDS } from "../calls/tabulator.js";
import { byId, enable, grouped, make, onClick, setText, shortened, show } from "../dom.js";
import { drawPlot } from "../drawing/plot.js";
import { controlFor } from "../input/options.js";
import { Census } from "./census.js";
import { tablePlot } from "./plots.js";

const [ROWS_A_PAGE, CARDS_A_PAGE] = [200, 24];

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 * @param {import("../calls/tabulator.js").Tabulator} tabulator
 */
export function mountTable(store, controller, tabulator) {
  const body = byId("table-body");
  let page = 0;
  const census = new Census(controller, () => turn(-page));
  /** @type {import("../state/types.js").TableRow | undefined} */
  let firstShown;

  /** @type {(row: import("../state/types.js").TableRow) => HTMLElement} */
  function rowFor({ keys, cells, position, undecided }) {
    const [key, ...others] = Object.values(keys).map((value) => shortened(String(value), 24));
    const first = undecided ? `${key}?` : key;
    const isGraph = cells.some(({ text }) => text !== "invalid");
    const opener = isGraph ? make("button", { type: "button", className: "link" }, first) : first;
    const values = cells.map(({ text, reason }) =>
      make(
        "td",
        { title: reason, className: reason || text.includes("..") ? "bad" : "" },
        shortened(text.replace("..", "–"), 24),
      ),
    );
    const onclick = () => isGraph && controller.edit({ graph: position, chosen: null });
    const rest = others.map((key) => make("td", {}, key));
    return make("tr", { onclick }, make("th", { scope: "row" }, opener), ...rest, ...values);
  }

  /** @type {(rows: import("../state/types.js").TableRow[], titles: string[], open: number) => void} */
  function showRows(rows, titles, open) {
    if (rows[0] !== firstShown) body.replaceChildren();
    firstShown = rows[0];
    const known = body.children.length;
    if (rows.length > known || !rows.length) {
      body.append(...rows.slice(known).map(rowFor));
      const all = [...Object.keys(rows[0]?.keys ?? {}), ...titles];
      byId("table-head").replaceChildren(...all.map((t) => make("th", { scope: "col" }, t)));
      drawPlot(byId("plot"), tablePlot(rows, titles));
    }
    for (const [place, row] of [...body.children].entries()) {
      row.ariaCurrent = rows[place].position === open ? "true" : null;
    }
  }

  function render() {
    const { table, picture } = store.state;
    show("results", table);
    if (!table || !picture) {
      page = 0;
      census.reset();
      return body.replaceChildren();
    }
    const isClass = picture.features.includes("class");
    const [listed, size] = isClass
      ? [census.chosen(table), CARDS_A_PAGE]
      : [table.rows, ROWS_A_PAGE];
    const start = page * size;
    const rows = listed.slice(start, start + size);
    show("table-rows", !isClass);
    census.showCards(isClass ? rows : [], table.titles, picture.position);
    if (!isClass) showRows(rows, table.titles, picture.position);
    if ("graph" in (table.rows[0]?.keys ?? {})) census.showHistogram(table, isClass);
    const isComplete = table.done >= picture.graphs;
    const count = `${isComplete ? "" : `${grouped(table.done)} of `}${grouped(picture.graphs)} graphs`;
    const met = table.rows.filter(({ undecided }) => !undecided).length;
    const meeting = store.state.where.trim() ? `; the condition holds for ${grouped(met)}` : "";
    setText("table-count", count + meeting);
    show("offer", table.offer);
    show("resume-table", table.paused && !isComplete);
    show("table-pager", listed.length > size);
    setText("table-position", `${grouped(start + 1)}–${grouped(start + rows.length)}`);
    enable("previous-results", page > 0);
    enable("next-results", start + size < listed.length);
    byId("observations").replaceChildren(...table.observations.map((text) => make("p", {}, text)));
    setText("table-notes", notesOn(table.rows));
  }
  store.watch(["table", "picture"], render);

  /** @param {number} change */
  const turn = (change) => {
    page += change;
    render();
  };
  onClick("previous-results", () => turn(-1));
  onClick("next-results", () => turn(1));
  onClick("offer", () => controller.edit({ text: `${store.state.table?.offer}\n`, graph: 0 }));
  onClick("resume-table", () => tabulator.resume());
  mountComparison(store, controller);
}

/** Why some cells have no value. @param {import("../state/types.js").TableRow[]} rows */
function notesOn(rows) {
  const cells = rows.flatMap((row) => row.cells);
  const empty = cells.find(({ reason }) => reason);
  const isOpen = cells.some(({ text }) => text.includes(".."));
  const undecided = rows.filter((row) => row.undecided).length;
  return [
    isOpen && `Two numbers are the bounds after ${CELL_SECONDS} s. Open the row to keep going.`,
    undecided && `The bounds leave the condition open for ${grouped(undecided)}, marked with a ?.`,
    empty && `The first “${empty.text}”: ${empty.reason}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * The controls that add columns.
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
function mountComparison(store, controller) {
  const variants = Object.keys(CATALOGUE.variants);
  const boxes = variants.map((variant) => {
    const box = document.createElement("input");
    box.type = "checkbox";
    box.addEventListener("change", () => {
      const others = store.state.compare.filter((other) => other !== variant);
      store.set({ compare: box.checked ? [...others, variant] : others });
    });
    byId("compare").append(make("label", { className: "tick" }, box, variant));
    return box;
  });
  /** @type {(key: keyof import("../state/document.js").Document, kind: string) => HTMLElement} */
  const control = (key, kind) =>
    controlFor({ key, kind, example: "1..3", choices: {} }, store, controller);
  byId("compare").append(
    make(
      "label",
      { className: "tick" },
      control("comparesCounts", "flag"),
      "number of minimum sets",
    ),
    make("label", { className: "tick" }, "for each of the times", control("compareTimes", "text")),
    make(
      "label",
      { className: "tick" },
      "for each of the ranges",
      control("compareRanges", "text"),
    ),
  );
  store.watch(["variant", "compare"], ({ variant, compare }) => {
    boxes.forEach((box, place) => {
      box.disabled = variants[place] === variant;
      box.checked = box.disabled || compare.includes(variants[place]);
    });
  });
}
