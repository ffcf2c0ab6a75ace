// Fills the table of a range, or of a file with many graphs, whenever the open graph is answered.
import { keysIn, QUESTION_KEYS, READING_KEYS } from "../state/inputs.js";

export const CELL_SECONDS = 5;
/** These belong to the open graph alone. */
const OWN_KEYS = ["graph", ...keysIn("constraints")];
const TABLE_KEYS = [...READING_KEYS, ...QUESTION_KEYS].filter((key) => !OWN_KEYS.includes(key));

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
    store.watch(["text", "compare", ...TABLE_KEYS], (state) => {
      const now = JSON.stringify([state.text, state.compare, TABLE_KEYS.map((key) => state[key])]);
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
    const { table, picture, solving, stale, variant, compare } = this.#store.state;
    if (stale || !picture || picture.graphs < 2) return;
    if (!table) {
      const variants = [...new Set([variant, ...compare])];
      return this.#store.set({ table: { variants, rows: [], observations: [], paused: false } });
    }
    if (solving || table.paused || table.rows.length >= picture.graphs) return;
    const parameters = {
      start: table.rows.length,
      variants: table.variants,
      seconds: CELL_SECONDS,
    };
    this.#controller.ask("table_rows", parameters, ({ value, error }) => {
      if (this.#store.state.table !== table) return;
      if (error) {
        this.#update({ paused: true });
        return this.#store.set({ notice: error.message });
      }
      const rows = [...table.rows, ...value];
      this.#update({ rows });
      if (rows.length === picture.graphs) this.#observe(table.variants, rows);
    });
  }

  /**
   * @param {string[]} variants
   * @param {import("../state/types.js").TableRow[]} rows
   */
  #observe(variants, rows) {
    if ("graph" in rows[0].keys) return;
    this.#controller.ask("observations", { variants, rows }, ({ value }) => {
      if (value && this.#store.state.table?.rows === rows) this.#update({ observations: value });
    });
  }
}
