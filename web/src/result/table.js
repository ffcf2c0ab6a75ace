// The table of a range, or of a file with many graphs. A row opens its graph.

import { CELL_SECONDS } from "../calls/tabulator.js";
import { byId, enable, grouped, make, onClick, setText, shortened, show } from "../dom.js";
import { drawPlot } from "../drawing/plot.js";

const ROWS_A_PAGE = 200;

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 * @param {import("../calls/tabulator.js").Tabulator} tabulator
 */
export function mountTable(store, controller, tabulator) {
  const body = byId("table-body");
  let page = 0;
  /** @type {import("../state/types.js").TableRow | undefined} */
  let firstShown;

  /** @type {(row: import("../state/types.js").TableRow, position: number) => HTMLElement} */
  function rowFor({ keys, cells }, position) {
    const [first, ...others] = Object.values(keys).map((key) => shortened(String(key), 24));
    const isGraph = cells.some(({ text }) => text !== "invalid");
    const opener = isGraph ? make("button", { type: "button", className: "link" }, first) : first;
    const values = cells.map(({ text, reason, lower, upper }) =>
      make(
        "td",
        { title: reason, className: lower === upper && !reason ? "" : "bad" },
        text.replace("..", "–"),
      ),
    );
    const onclick = () => isGraph && controller.edit({ graph: position, chosen: null });
    const rest = others.map((key) => make("td", {}, key));
    return make("tr", { onclick }, make("th", { scope: "row" }, opener), ...rest, ...values);
  }

  function render() {
    const { table, picture } = store.state;
    show("results", table);
    if (!table || !picture) {
      page = 0;
      return body.replaceChildren();
    }
    const start = page * ROWS_A_PAGE;
    const rows = table.rows.slice(start, start + ROWS_A_PAGE);
    if (rows[0] !== firstShown) body.replaceChildren();
    firstShown = rows[0];
    const known = body.children.length;
    if (rows.length > known || !rows.length) {
      body.append(...rows.slice(known).map((row, place) => rowFor(row, start + known + place)));
      const titles = [...Object.keys(rows[0]?.keys ?? {}), ...table.variants];
      byId("table-head").replaceChildren(...titles.map((t) => make("th", { scope: "col" }, t)));
      drawPlot(byId("plot"), rows, table.variants);
    }
    for (const [place, row] of [...body.children].entries()) {
      row.ariaCurrent = start + place === picture.position ? "true" : null;
    }
    const isComplete = table.rows.length >= picture.graphs;
    const count = `${isComplete ? "" : `${grouped(table.rows.length)} of `}${grouped(picture.graphs)}`;
    setText("table-count", `${count} graphs`);
    show("resume-table", table.paused && !isComplete);
    show("table-pager", table.rows.length > ROWS_A_PAGE);
    setText("table-position", `${grouped(start + 1)}–${grouped(start + rows.length)}`);
    enable("previous-results", page > 0);
    enable("next-results", start + ROWS_A_PAGE < table.rows.length);
    byId("observations").replaceChildren(...table.observations.map((text) => make("p", {}, text)));
    setText("table-notes", notesOn(rows));
  }
  store.watch(["table", "picture"], render);

  /** @param {number} change */
  const turn = (change) => {
    page += change;
    render();
  };
  onClick("previous-results", () => turn(-1));
  onClick("next-results", () => turn(1));
  onClick("resume-table", () => tabulator.resume());
  mountComparison(store);
}

/** Why some cells have no value. @param {import("../state/types.js").TableRow[]} rows */
function notesOn(rows) {
  const cells = rows.flatMap((row) => row.cells);
  const empty = cells.find(({ reason }) => reason);
  const isOpen = cells.some(({ lower, upper }) => lower !== upper);
  return [
    isOpen && `Two numbers are the bounds after ${CELL_SECONDS} s. Open the row to keep going.`,
    empty && `The first “${empty.text}”: ${empty.reason}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The tick boxes that add a column for another variant. @param {import("../state/types.js").Store} store */
function mountComparison(store) {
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
  store.watch(["variant", "compare"], ({ variant, compare }) => {
    boxes.forEach((box, place) => {
      box.disabled = variants[place] === variant;
      box.checked = box.disabled || compare.includes(variants[place]);
    });
  });
}
