// One history for typing, drawing and dragging.
import { OF_ONE_GRAPH } from "./document.js";

const KEYS = /** @type {const} */ ([
  "text",
  "sets",
  "positions",
  "layout",
  "format",
  "header",
  "columns",
  "truncate",
  ...OF_ONE_GRAPH,
]);
const PAUSE_MILLISECONDS = 700;
const MOST_STEPS = 200;
const MOST_CHARACTERS = 120_000_000;

/** @typedef {Pick<import("./document.js").Document, (typeof KEYS)[number]>} Snapshot */

export class History {
  #store;
  /** @type {Snapshot[]} */
  #past = [];
  /** @type {Snapshot[]} */
  #future = [];
  #burst = { kind: "", until: 0 };

  /** @param {import("./types.js").Store} store */
  constructor(store) {
    this.#store = store;
  }

  /**
   * Call this before the visitor's `patch` is applied.
   * @param {object} patch
   * @param {string} [kind] Changes of one kind that follow without a pause are one step.
   */
  record(patch, kind = "") {
    if (!KEYS.some((key) => key in patch)) return;
    const goesOn = kind && kind === this.#burst.kind && Date.now() < this.#burst.until;
    this.#burst = { kind, until: Date.now() + PAUSE_MILLISECONDS };
    if (!goesOn) this.#past = [...this.#past.slice(-MOST_STEPS), this.#snapshot()];
    const size = () => this.#past.reduce((sum, { text }) => sum + text.length, 0);
    while (size() > MOST_CHARACTERS) this.#past.shift();
    this.#future = [];
    this.#report();
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** Another document has been opened, and undoing must not lead back into the last one. */
  clear() {
    [this.#past, this.#future, this.#burst.kind] = [[], [], ""];
    this.#report();
  }

  /** @type {(from: Snapshot[], to: Snapshot[]) => void} */
  #travel(from, to) {
    const snapshot = from.pop();
    if (!snapshot) return;
    to.push(this.#snapshot());
    this.#burst.kind = "";
    const isOtherText = snapshot.text !== this.#store.state.text;
    this.#store.set({ ...snapshot, ...(isOtherText && { chosen: null, step: null }), notice: "" });
    this.#report();
  }

  #snapshot() {
    const { state } = this.#store;
    return /** @type {Snapshot} */ (Object.fromEntries(KEYS.map((key) => [key, state[key]])));
  }

  #report() {
    this.#store.set({ canUndo: this.#past.length > 0, canRedo: this.#future.length > 0 });
  }
}
