// The graph's drawing, and what a click on a vertex does.
import { landmarksOf } from "../controller.js";
import {
  byId,
  grouped,
  listed,
  make,
  onClick,
  radios,
  setText,
  shortened,
  show,
  spelled,
} from "../dom.js";
import { Diagram } from "../drawing/diagram.js";
import { layOutGraph } from "../drawing/graph-layout.js";
import { edgeMarks, LANDMARK_KEYS, MARK_KEYS, NOTE_KEYS, vertexMarks } from "./marks.js";

/** @typedef {import("../types.js").State} State */

const TOOL_HINTS = {
  try: "Squares are landmarks. Click a vertex to add or remove it.",
  require: "Click a vertex that must be a landmark, and again to release it.",
  forbid: "Click a vertex that cannot be a landmark, and again to release it.",
};
const MOST_DISTANCES = 14;

/** @type {(names: string[], name: string) => string[]} */
const toggled = (names, name) =>
  names.includes(name) ? names.filter((other) => other !== name) : [...names, name];

/** @type {(state: State, name: string) => string} */
function distancesOf({ picture, evidence, reverse, mode, merge }, name) {
  const vertex = picture?.names?.indexOf(name) ?? -1;
  if (!evidence?.distances?.length || merge) return shortened(name, 200);
  const parts = evidence.distances
    .slice(0, MOST_DISTANCES)
    .map((row, place) => `${shortened(evidence.landmarks[place], 18)}: ${row[vertex] ?? "∞"}`);
  const more = evidence.distances.length > MOST_DISTANCES ? ", …" : "";
  return `${shortened(name, 200)}\nDistance ${reverse && mode === "graph" ? "to" : "from"} ${parts.join(", ")}${more}`;
}

/** @param {State} state */
function verdictOf({ chosen, evidence, answer, tool, mode, merge, picture, variant, times }) {
  if (merge)
    return ["The squares are this subtree’s landmarks; 1 and 2 mark its 1-vertex and 2-vertex."];
  if (!chosen || !evidence)
    return picture?.names ? [TOOL_HINTS[mode === "sets" ? "try" : tool]] : [];
  const size = evidence.landmarks.length;
  if (evidence.resolves) {
    const least = answer?.result.constrained ? null : answer?.result.dimension;
    const praise = size === least ? "No set is smaller." : least ? `${least} would do.` : "";
    return [
      make("b", { className: "good" }, `Your set of ${size} resolves the graph.`),
      ` ${praise}`,
    ];
  }
  const groups = evidence.groups.slice(0, 4).map((group) => `{${listed(group.map(spelled), 6)}}`);
  const more = evidence.groups.length > 4 ? ` and ${evidence.groups.length - 4} more groups` : "";
  const isByGroups = groups.length && times === 1 && !/fault|strong|doubly/.test(variant);
  const why = isByGroups ? `Still confused: ${groups.join(" ")}${more}.` : evidence.verdict;
  return [make("b", { className: "bad" }, `Your set of ${size} is not enough.`), ` ${why}`];
}

/**
 * @param {import("../types.js").Store} store
 * @param {import("../controller.js").Controller} controller
 * @param {() => string[] | null} stepVertices The vertices below the current Merge step.
 */
export function mountGraph(store, controller, stepVertices) {
  const diagram = new Diagram(byId("graph-canvas"), {
    name: "graph",
    movable: true,
    tooltip: ({ key }) => distancesOf(store.state, key),
    activate({ key }) {
      const { tool, mode, require, forbid } = store.state;
      const without = (/** @type {string[]} */ names) => names.filter((name) => name !== key);
      if (tool === "try" || mode === "sets")
        store.set({ chosen: toggled(landmarksOf(store.state), key), step: null });
      else if (tool === "require")
        controller.edit({ require: toggled(require, key), forbid: without(forbid), chosen: null });
      else
        controller.edit({ forbid: toggled(forbid, key), require: without(require), chosen: null });
    },
  });

  let attempt = 0;
  /** @param {import("../drawing/scene.js").Scene | null} previous */
  function arrange(previous) {
    const { picture } = store.state;
    if (!picture) return;
    const { scene, isFresh } = layOutGraph(picture, previous, attempt);
    diagram.setScene(scene, isFresh);
  }

  function decorate() {
    const { state } = store;
    if (!diagram.scene.shapes.length) return;
    const marksOf = vertexMarks(state);
    const witness = new Set(
      state.showsForbidden && !state.chosen ? state.picture?.forbidden?.vertices : [],
    );
    const pointed = new Set(state.pointed);
    const inStep = stepVertices();
    const inside = new Set(inStep);
    for (const shape of diagram.scene.shapes) {
      Object.assign(shape, marksOf(shape.key));
      if (witness.has(shape.key)) shape.marks.push("witness");
      if (pointed.has(shape.key)) shape.marks.push("lit");
      else if (inStep && !inside.has(shape.key)) shape.marks.push("dim");
    }
    const markOfEdge = edgeMarks(state);
    for (const link of diagram.scene.links) {
      link.badge = markOfEdge(link.from.key, link.to.key);
      link.witness = witness.has(link.from.key) && witness.has(link.to.key);
      if (!state.picture?.roles)
        link.faint = Boolean(inStep) && !(inside.has(link.from.key) && inside.has(link.to.key));
    }
  }

  store.watch(["picture"], ({ picture }) => {
    if (!picture) return;
    attempt = 0;
    arrange(diagram.scene);
    for (const id of ["graph-canvas", "tool", "start-empty", "rearrange"]) show(id, picture.names);
    show("graph-summary", !picture.names);
    setText(
      "graph-summary",
      `With ${grouped(picture.size)} vertices, this graph is too large to draw. ${picture.summary}`,
    );
  });
  store.watch([...LANDMARK_KEYS, "showsForbidden"], () => {
    decorate();
    diagram.draw();
  });
  store.watch([...NOTE_KEYS, "pointed"], ({ variant }) => {
    decorate();
    if (variant === "edge" || variant === "mixed") diagram.draw();
    else diagram.drawShapes();
  });
  store.watch([...MARK_KEYS, "tool"], (state) => {
    byId("verdict").replaceChildren(...verdictOf(state));
    show("back-to-answer", state.chosen);
  });

  const selectTool = radios("tool", (tool) => store.set({ tool, chosen: null }));
  store.watch(["tool"], ({ tool }) => selectTool(tool));
  onClick("start-empty", () => store.set({ chosen: [], tool: "try", step: null }));
  onClick("back-to-answer", () => {
    store.set({ chosen: null });
    byId("start-empty").focus();
  });
  onClick("rearrange", () => {
    attempt++;
    arrange(null);
    decorate();
    diagram.draw();
  });
  return diagram;
}
