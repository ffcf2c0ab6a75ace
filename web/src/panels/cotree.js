// The co-tree's drawing and the Merge steps.
import { byId, enable, grouped, listed, make, onClick, radios, setText, show } from "../dom.js";
import { CoTree } from "../drawing/cotree-layout.js";
import { Diagram } from "../drawing/diagram.js";
import { MARK_KEYS, vertexMarks } from "./marks.js";

/** @type {(set: import("../state/types.js").MergeSet, isAlone: boolean) => HTMLElement} */
function describeSet(set, isAlone) {
  const counted = { Landmarks: String(set.landmarks.length), Set: `{${listed(set.landmarks)}}` };
  const facts = {
    Type: set.type,
    Set: `{${listed(set.landmarks)}}`,
    "1-vertex": set.one_vertex,
    "2-vertex": set.two_vertex,
    "Double remover": set.double_remover,
  };
  const entries = Object.entries(set.type ? facts : counted).map(([term, value]) =>
    make("div", {}, make("dt", {}, term), make("dd", {}, value ?? "–")),
  );
  const aside =
    isAlone || set.used ? "" : " Merge keeps this set too, but the answer does not use it.";
  return make(
    "div",
    { className: "merge-set" },
    make("dl", {}, ...entries),
    make("p", {}, set.reason + aside),
  );
}

export class CoTreePanel {
  #store;
  /** @type {CoTree | null} */
  #tree = null;
  #top = 0;

  /** @param {import("../state/types.js").Store} store */
  constructor(store) {
    this.#store = store;
    this.diagram = new Diagram(byId("cotree-canvas"), {
      name: "co-tree",
      activate: (shape) => this.#activate(shape),
      tooltip: ({ description }) => description,
      point: (shape) => {
        const isDrawn = shape && this.#tree && store.state.picture?.names;
        store.set({ pointed: isDrawn ? (this.#tree?.namesBelow(Number(shape.key)) ?? []) : [] });
      },
    });
    store.watch(["picture"], ({ picture }) => {
      this.#tree = picture?.cotree ? new CoTree(picture.cotree) : null;
      this.#showFrom(this.#tree?.root ?? 0);
    });
    store.watch(MARK_KEYS, () => {
      this.#reveal();
      this.#draw();
      this.#explain();
    });
    const selectView = radios("view", (view) => store.set({ view }));
    store.watch(["picture", "view", "tool"], (state) => {
      const { picture } = state;
      const isDrawing = state.tool === "draw" && state.mode === "graph" && Boolean(picture?.names);
      const view = isDrawing ? "graph" : state.view;
      byId("bench").classList.toggle("foremost", isDrawing);
      selectView(view);
      show("drawings", picture);
      show("view", picture?.cotree && !isDrawing);
      show("graph-panel", view !== "cotree" || !picture?.cotree);
      show("cotree-panel", picture?.cotree && view !== "graph");
      byId("drawings").classList.toggle(
        "paired",
        Boolean(picture?.cotree && picture.names && view === "both"),
      );
    });
    onClick("tree-up", () => this.#moveTo(this.#tree?.ancestor(this.#top, 3) ?? 0));
    onClick("tree-top", () => this.#moveTo(this.#tree?.root ?? 0));
    onClick("previous-step", () => this.#turn(-1));
    onClick("next-step", () => this.#turn(1));
    onClick("start-steps", () => {
      this.#turn(1);
      byId("next-step").focus();
    });
    onClick("end-steps", () => {
      store.set({ step: null });
      byId("start-steps").focus();
    });
  }

  /** The vertices below the current step, if there is one. */
  stepVertices() {
    const { merge, picture } = this.#store.state;
    return merge && this.#tree && picture?.names ? this.#tree.namesBelow(merge.node) : null;
  }

  #canStep() {
    const { answer } = this.#store.state;
    return Boolean(this.#tree?.inner.length && answer?.hasSteps);
  }

  /** @param {import("../drawing/scene.js").Shape} shape */
  #activate({ key, marks }) {
    if (marks.includes("collapsed")) this.#moveTo(Number(key));
    else if (marks.includes("operator") && this.#canStep())
      this.#store.set({ step: Number(key), chosen: null });
  }

  /** @param {number} change */
  #turn(change) {
    const inner = this.#tree?.inner ?? [];
    const step = inner[inner.indexOf(this.#store.state.step ?? -1) + change] ?? null;
    if (step !== null || change < 0) this.#store.set({ step, chosen: null });
  }

  /** @param {number} top */
  #showFrom(top) {
    this.#top = top;
    this.diagram.setScene(this.#tree?.layOut(top) ?? { shapes: [], links: [], captions: [] }, true);
    for (const id of ["tree-up", "tree-top"]) show(id, this.#tree && top !== this.#tree.root);
  }

  /** @param {number} top */
  #moveTo(top) {
    this.#showFrom(top);
    this.#draw();
    this.diagram.focus(String(top));
  }

  /** Makes sure that the current step's node is open on screen. */
  #reveal() {
    const node = this.#store.state.merge?.node;
    const isOpen = () =>
      this.diagram.scene.shapes.some(
        ({ key, marks }) => key === String(node) && !marks.includes("collapsed"),
      );
    if (node === undefined || !this.#tree) return;
    for (const levels of [3, 1, 0])
      if (!isOpen()) this.#showFrom(this.#tree.ancestor(node, levels));
  }

  #draw() {
    const { state } = this.#store;
    const tree = this.#tree;
    const marksOf = vertexMarks(state);
    const step = state.merge?.node;
    for (const shape of this.diagram.scene.shapes) {
      const node = Number(shape.key);
      if (tree?.isLeaf(node)) Object.assign(shape, marksOf(tree.leaves[tree.start[node]]));
      else shape.marks = shape.marks.slice(0, 1);
      if (!tree || step === undefined) continue;
      if (node === step) shape.marks.push("current");
      else if (node > step || node < step - 2 * tree.size[step] + 2) shape.marks.push("dim");
    }
    this.diagram.draw();
  }

  #explain() {
    const { merge } = this.#store.state;
    const inner = this.#tree?.inner ?? [];
    const place = merge ? inner.indexOf(merge.node) : -1;
    show("stepper", this.#canStep());
    show("start-steps", this.#canStep() && !merge);
    show("end-steps", merge);
    setText(
      "step-position",
      merge ? `Step ${grouped(place + 1)} of ${grouped(inner.length)}` : "Merge",
    );
    enable("previous-step", merge);
    enable("next-step", place + 1 < inner.length);
    const legend =
      "Typed + is ∪: no arcs between its sides. * is ×: all arcs, both ways. >> is ≫: all from left to right.";
    const sets = merge?.sets.toSorted((a, b) => Number(b.used) - Number(a.used));
    byId("step").replaceChildren(
      ...(sets?.map((set) => describeSet(set, sets.length === 1)) ?? [make("p", {}, legend)]),
    );
  }
}
