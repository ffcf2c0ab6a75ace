// Fills the table of a range, or of a file with many graphs, whenever the open graph is answered.
import { keysIn, QUESTION_KEYS, READING_KEYS } from "../state/inputs.js";

export const CELL_SECONDS = 5;
/** These belong to the open graph alone. */
const OWN_KEYS = ["graph", ...keysIn("constraints")];
const TABLE_KEYS = /** @type {const} */ ([
  "text",
  "compare",
  "compareTimes",
  "compareRanges",
  "comparesCounts",
  ...[...READING_KEYS, ...QUESTION_KEYS].filter((key) => !OWN_KEYS.includes(key)),
]);

export class Tabulator {
  #store;
  #controller;

  /**
   * @param {import("../state/types.js").Store} store
   * @param {import("./controller.js").Controller} controller
   */
  constructor(store, controller) {
    this.#store = store;
    this.#controller = controller;
  }

  start() {
    const store = this.#store;
    let asked = "";
    store.watch([...TABLE_KEYS], (state) => {
      const now = JSON.stringify(TABLE_KEYS.map((key) => state[key]));
      if (now !== asked) store.set({ table: null });
      asked = now;
    });
    store.watch(["table", "solving", "stale"], () => this.#advance());
  }

  resume() {
    this.#update({ paused: false });
  }

  /** @param {Partial<import("../state/types.js").Table>} patch */
  #update(patch) {
    const { table } = this.#store.state;
    if (table) this.#store.set({ table: { ...table, ...patch } });
  }

  #advance() {
    const { state } = this.#store;
    const { table, picture, solving, stale } = state;
    if (stale || !picture?.features.includes("many")) return;
    if (!table) {
      const empty = { titles: [], rows: [], done: 0, observations: [], offer: null, paused: false };
      return this.#store.set({ table: empty });
    }
    if (solving || table.paused || table.done >= picture.graphs) return;
    const parameters = {
      start: table.done,
      variants: [...new Set([state.variant, ...state.compare])],
      varied: {
        times: state.compareTimes.trim(),
        truncate: state.compareRanges.trim(),
        count: state.comparesCounts,
      },
      seconds: CELL_SECONDS,
    };
    this.#controller.ask("table_rows", parameters, ({ value, error }) => {
      if (this.#store.state.table !== table) return;
      if (error) {
        this.#update({ paused: true });
        return this.#store.set({ notice: error.message });
      }
      const rows = [...table.rows, ...value.rows];
      this.#update({ ...value, rows });
      if (value.done === picture.graphs) this.#observe(value.titles, rows);
    });
  }

  /**
   * @param {string[]} variants
   * @param {import("../state/types.js").TableRow[]} rows
   */
  #observe(variants, rows) {
    if (!rows.length || "graph" in rows[0].keys) return;
    this.#controller.ask("offer", {}, ({ value }) => value && this.#update({ offer: value }));
    this.#controller.ask("observations", { variants, rows }, ({ value }) => {
      if (value && this.#store.state.table?.rows === rows) this.#update({ observations: value });
    });
  }
}
