// Drawing by hand. Python rewrites the text, and the drawing then follows that like any other.
import { byId, enable, onClick, show } from "../dom.js";
import { GAP, settle } from "../drawing/placing.js";
import { HEIGHT } from "../drawing/scene.js";
import { positionsOf } from "./arrangement.js";

/** @typedef {import("../drawing/scene.js").Point} Point */
/** @typedef {{action: string, first?: string, second?: string, at?: Point}} Change */

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** The next number if the names are numbers; otherwise a letter, or v1, v2, … @param {string[]} names */
function freshName(names) {
  const isNumbered = names.length > 0 && names.every((name) => /^\d{1,9}$/.test(name));
  if (isNumbered) return String(Math.max(...names.map(Number)) + 1);
  const numbered = Array.from({ length: names.length + 1 }, (_, place) => `v${place + 1}`);
  return [...LETTERS, ...numbered].find((name) => !names.includes(name)) ?? "";
}

export class Sketching {
  #store;
  #controller;
  #diagram;
  /** Changes wait their turn, since each builds on the text that the last has made. @type {Change[]} */
  #waiting = [];
  #isBusy = false;
  #hasHeldTheView = false;
  /** The vertex that gets the focus from one that is renamed or deleted. @type {string | null} */
  #heir = null;

  /**
   * @param {import("../state/types.js").Store} store
   * @param {import("../calls/controller.js").Controller} controller
   * @param {import("../drawing/diagram.js").Diagram} diagram
   */
  constructor(store, controller, diagram) {
    this.#store = store;
    this.#controller = controller;
    this.#diagram = diagram;
    const field = byId("vertex-name", HTMLInputElement);
    onClick("add-vertex", () => this.add(diagram.middle()));
    onClick("delete-vertex", () => this.remove(store.state.selected));
    field.addEventListener("change", () => {
      const [first, second] = [store.state.selected, field.value.trim()];
      if (first !== null && second && second !== first)
        this.#ask({ action: "rename", first, second });
    });
    store.watch(["tool", "mode", "selected", "picture"], ({ selected, picture }) => {
      show("sketching", this.isActive);
      enable("delete-vertex", selected !== null);
      field.disabled = selected === null;
      if (document.activeElement !== field || selected === null) field.value = selected ?? "";
      const isGone = selected !== null && !(this.isActive && picture?.names?.includes(selected));
      if (isGone) store.set({ selected: null });
    });
    store.watch(["text"], () => {
      if (this.#isBusy) [this.#waiting, this.#isBusy] = [[], false];
    });
    store.watch(["stale"], () => this.#advance());
    store.watch(["tool"], ({ tool }) => {
      if (tool !== "draw" && this.#hasHeldTheView) diagram.viewport.fit();
      this.#hasHeldTheView = false;
    });
    onClick("new-drawing", () => {
      controller.replace({ text: "", format: "auto", graph: 0, positions: [], tool: "draw" });
      byId("add-vertex").focus();
    });
  }

  get isActive() {
    const { tool, mode, picture } = this.#store.state;
    return tool === "draw" && mode === "graph" && Boolean(picture?.names);
  }

  /** Call this when the drawing has followed the text. */
  restoreFocus() {
    const [heir, { shapes }] = [this.#heir, this.#diagram.scene];
    if (heir === null || this.#store.state.stale) return;
    this.#heir = null;
    if (shapes.length)
      this.#diagram.focus(shapes.some(({ key }) => key === heir) ? heir : shapes[0].key);
    else byId("add-vertex").focus();
  }

  /** @param {Point} at */
  add(at) {
    if (this.#store.state.selected === null) this.#ask({ action: "add", at });
    else this.#store.set({ selected: null });
  }

  /** The first vertex is selected, and the second is joined to it or parted from it. @param {string} name */
  pick(name) {
    const first = this.#store.state.selected;
    this.#store.set({ selected: first === null ? name : null });
    if (first !== null && first !== name) this.join(first, name);
  }

  /** @type {(first: string, second: string) => void} */
  join(first, second) {
    const action = byId("draws-arcs", HTMLInputElement).checked ? "arc" : "edge";
    this.#ask({ action, first, second });
  }

  /** @param {string | null} first */
  remove(first) {
    if (first !== null) this.#ask({ action: "delete", first });
  }

  /** @param {string} name */
  startRenaming(name) {
    this.#store.set({ selected: name });
    byId("vertex-name", HTMLInputElement).select();
  }

  /** @param {Change} change */
  #ask(change) {
    const { solving, stale, problem, loading } = this.#store.state;
    if (stale && !solving && problem)
      return this.#store.set({ notice: "Mend the text first, or undo." });
    this.#waiting.push(change);
    this.#diagram.viewport.isFitted = false;
    this.#hasHeldTheView = true;
    if (solving && !stale && !loading) this.#controller.cancel();
    this.#advance();
  }

  #advance() {
    const change = this.#isBusy || this.#store.state.stale ? undefined : this.#waiting.shift();
    if (!change) return;
    const { shapes } = this.#diagram.scene;
    const { action, first = freshName(shapes.map(({ key }) => key)), second = "", at } = change;
    const placed = [...shapes];
    if (at)
      settle(
        { ...at, key: first, label: "", width: HEIGHT, marks: [], badge: "", description: "" },
        placed,
        GAP,
      );
    /** @type {(name: string) => string} */
    const renamed = (name) => (action === "rename" && name === first ? second : name);
    this.#isBusy = true;
    this.#controller.ask("edit", { change: [action, first, second] }, ({ value, error }) => {
      this.#isBusy = false;
      if (error) return this.#store.set({ notice: error.message });
      const { require, forbid, candidates } = this.#store.state;
      const next = shapes[shapes.findIndex(({ key }) => key === first) + 1]?.key ?? "";
      const hadFocus = document.activeElement?.closest("#graph-panel");
      const kept = placed.filter(({ key }) => action !== "delete" || key !== first);
      const positions = positionsOf(kept.map((shape) => ({ ...shape, key: renamed(shape.key) })));
      const constraints = {
        require: require.map(renamed),
        forbid: forbid.map(renamed),
        candidates: candidates.map(renamed),
      };
      this.#controller.edit({
        text: value.text,
        format: "auto",
        graph: 0,
        positions,
        ...constraints,
      });
      this.#store.set({ notice: value.notice });
      this.#diagram.viewport.isFitted = false;
      if (hadFocus) this.#heir = action === "rename" ? second : action === "delete" ? next : null;
      this.#advance();
    });
  }
}
