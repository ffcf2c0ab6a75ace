// Many graphs at a glance: how often each value occurs, and a small drawing of each.
import { byId, grouped, make, show } from "../dom.js";
import { thumbnail } from "../drawing/thumbnail.js";

/** @typedef {import("../state/types.js").TableRow} TableRow */
/** @typedef {import("../state/types.js").Table} Table */

/** @param {TableRow} row */
const valueIn = ({ cells, undecided }) => (undecided ? "?" : cells[0].text.replace("..", "–"));

export class Census {
  #controller;
  #changed;
  /** The gallery has only the graphs with this value, unless it is empty. */
  #value = "";
  /** @type {Map<TableRow, HTMLElement>} */
  #cards = new Map();
  /** @type {Map<string, HTMLElement>} */
  #bars = new Map();

  /**
   * @param {import("../calls/controller.js").Controller} controller
   * @param {() => void} changed
   */
  constructor(controller, changed) {
    this.#controller = controller;
    this.#changed = changed;
  }

  reset() {
    this.#value = "";
    this.#bars.clear();
    this.showCards([], [], 0);
  }

  /** @param {Table} table */
  chosen({ rows }) {
    return this.#value ? rows.filter((row) => valueIn(row) === this.#value) : rows;
  }

  /** Bars stay the same elements while they grow, so that they can be clicked. @type {(table: Table, picks: boolean) => void} */
  showHistogram({ rows, titles }, picks) {
    const groups = Map.groupBy(rows, valueIn);
    const values = [...groups.keys()].sort(new Intl.Collator("en", { numeric: true }).compare);
    const most = Math.max(...[...groups.values()].map(({ length }) => length));
    const bars = values.map((value) => {
      const own = groups.get(value) ?? [];
      const bar = this.#bars.get(value) ?? this.#bar(value, own[0], picks);
      bar.style.setProperty("--share", String(own.length / most));
      bar.ariaLabel = `${titles[0]} ${value}: ${grouped(own.length)}`;
      bar.ariaPressed = picks ? String(value === this.#value) : null;
      bar.children[0].setAttribute("data-count", grouped(own.length));
      return bar;
    });
    const shown = byId("plot").querySelector(".histogram");
    if (shown?.children.length === bars.length && bars.every((bar) => shown.contains(bar))) return;
    const advice = `Graphs by ${titles[0]}. Click a bar to see ${picks ? "only those" : "one"}.`;
    byId("plot").replaceChildren(
      make("div", { className: "histogram" }, ...bars),
      make("p", { className: "hint" }, advice),
    );
  }

  /** @type {(value: string, example: TableRow, picks: boolean) => HTMLElement} */
  #bar(value, example, picks) {
    const onclick = () => {
      if (!picks) return this.#open(example);
      this.#value = this.#value === value ? "" : value;
      this.#changed();
    };
    const parts = [make("span", {}), make("i", {}), make("b", {}, value)];
    const bar = make("button", { type: "button", className: "quiet", onclick }, ...parts);
    this.#bars.set(value, bar);
    return bar;
  }

  /** @param {TableRow} row */
  #open({ position }) {
    this.#controller.edit({ graph: position, chosen: null });
  }

  /** @type {(rows: TableRow[], titles: string[], open: number) => void} */
  showCards(rows, titles, open) {
    show("cards", rows.length);
    const isSame = rows.length === this.#cards.size && rows.every((row) => this.#cards.has(row));
    if (!isSame) {
      this.#cards = new Map(
        rows.map((row) => [row, this.#cards.get(row) ?? this.#card(row, titles)]),
      );
      byId("cards").replaceChildren(...this.#cards.values());
    }
    for (const [row, card] of this.#cards) card.ariaCurrent = row.position === open ? "true" : null;
    const bare = [...this.#cards].filter(([, card]) => !card.querySelector("svg"));
    if (!bare.length) return;
    const positions = bare.map(([row]) => row.position);
    this.#controller.ask("sketches", { positions }, ({ value = [] }) => {
      for (const [place, sketch] of value.entries()) bare[place][1].prepend(thumbnail(sketch));
    });
  }

  /** @type {(row: TableRow, titles: string[]) => HTMLElement} */
  #card(row, titles) {
    const values = row.cells.map(({ text }) => text.replace("..", "–"));
    const title = [
      `Graph ${row.position + 1}`,
      ...values.map((value, place) => `${titles[place]} ${value}`),
    ].join(", ");
    const words = values.join(" · ") + (row.undecided ? " ?" : "");
    const onclick = () => this.#open(row);
    return make("button", { type: "button", title, ariaLabel: title, onclick }, words);
  }
}
