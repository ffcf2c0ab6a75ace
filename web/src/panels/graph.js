// The graph's drawing, and what a click on a vertex does.
import { landmarksOf, partsOf } from "../calls/controller.js";
import {
  byId,
  grouped,
  isolated,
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
import { elementsOf } from "../drawing/layers.js";
import { NetworkView } from "../drawing/network-view.js";
import { mountArrangement, positionsOf } from "./arrangement.js";
import { mountFinder } from "./finder.js";
import { edgeMarks, LANDMARK_KEYS, MARK_KEYS, NOTE_KEYS, vertexMarks } from "./marks.js";
import { Sketching } from "./sketching.js";

/** @typedef {import("../state/types.js").State} State */

const TOOL_HINTS = {
  try: "Squares are landmarks. Click to add or remove one.",
  require: "Click a vertex that must be a landmark, and again to release it.",
  forbid: "Click a vertex that cannot be a landmark, and again to release it.",
  draw: "Click an empty spot for a new vertex. Drag from one to another, or click both, to join or part them.",
};
const PARTITION_HINT = "The numbers are the parts. Click a vertex to move it to the next.";
const INVITATION = "Type or paste a graph, drop a file, open an example, or choose Draw.";
const MOST_IN_A_VECTOR = 12;
const MOST_DISTANCES = 14;
const EXPLAINED = { vertices: 10, landmarks: 4 };

/** @type {(names: string[], name: string) => string[]} */
const toggled = (names, name) =>
  names.includes(name) ? names.filter((other) => other !== name) : [...names, name];

/**
 * With the vertex in the next part. After the last comes a new one, unless it would leave its own empty.
 * @type {(parts: string[][], name: string) => string[][]}
 */
function movedOn(parts, name) {
  const place = parts.findIndex((part) => part.includes(name));
  const isAlone = parts[place]?.length === 1;
  const next = (place + 1) % (parts.length + (isAlone ? 0 : 1));
  const others = [...parts, []].map((part) => part.filter((other) => other !== name));
  others[next].push(name);
  return others.filter(({ length }) => length);
}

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

/** The vertex whose distances explain a small answer; else -1. @param {State} state */
function exampleIn({ picture, evidence, answer, chosen, merge, tool, mode }) {
  const isPlain = answer?.quantity === "Metric dimension" && tool === "try" && mode === "graph";
  if (!isPlain || chosen || merge || !evidence?.distances || !picture?.names) return -1;
  const { landmarks } = evidence;
  const isSmall = picture.size <= EXPLAINED.vertices && landmarks.length <= EXPLAINED.landmarks;
  return isSmall && landmarks.length ? picture.names.findIndex((x) => !landmarks.includes(x)) : -1;
}

/** @type {(state: State, vertex: number) => string} */
function vectorOf(state, vertex) {
  const { evidence, showsVectors, merge } = state;
  const distances = evidence?.distances?.map((row) => row[vertex] ?? "∞") ?? [];
  if (!(showsVectors || vertex === exampleIn(state)) || merge || !distances.length) return "";
  const rest = distances.length > MOST_IN_A_VECTOR ? ["…"] : [];
  return `(${[...distances.slice(0, MOST_IN_A_VECTOR), ...rest].join(",")})`;
}

/** @param {State} state */
function verdictOf(state) {
  const { chosen, evidence, answer, tool, mode, merge, picture, variant, times } = state;
  const example = exampleIn(state);
  if (example >= 0) {
    const [name, landmarks] = [
      shortened(picture?.names?.[example] ?? "", 18),
      evidence?.landmarks ?? [],
    ];
    const fact = `Squares are landmarks. Only ${name} is at distance${landmarks.length > 1 ? "s" : ""} ${vectorOf(state, example)} ${state.reverse ? "to" : "from"} ${listed(landmarks)}. `;
    return [
      ...isolated(fact),
      make("b", {}, `Click ${shortened(landmarks[0], 18)} to try without it.`),
    ];
  }
  if (merge) {
    const marks = merge.sets[0].type ? " 1 and 2 mark the 1- and 2-vertex." : "";
    return [`Squares are landmarks, and pale if outside this subtree.${marks}`];
  }
  if (!picture?.size && tool !== "draw")
    return [mode === "sets" ? "Type some sets, one a line." : INVITATION];
  if (!chosen || !evidence) {
    if (answer?.result.partition && tool !== "draw") return [PARTITION_HINT];
    if (answer?.result.weights && tool === "try") return ["A larger square has more weight."];
    if (mode === "sets") return [`${TOOL_HINTS.try} Point at a set to light its elements.`];
    return picture?.names || picture?.network
      ? [TOOL_HINTS[picture.network && tool === "draw" ? "try" : tool]]
      : [];
  }
  if (answer?.result.curve) return [evidence.verdict];
  const size = evidence.landmarks.length;
  const noun = answer?.result.partition ? "partition" : "set";
  const yours = noun === "set" ? `Your set of ${size}` : `Your partition into ${size}`;
  if (evidence.resolves) {
    const least = answer?.result.constrained ? null : answer?.result.dimension;
    const praise = size === least ? `No ${noun} is smaller.` : least ? `${least} would do.` : "";
    const does = answer?.result.within ? "is enough" : "resolves the graph";
    return [make("b", { className: "good" }, `${yours} ${does}.`), ` ${praise}`];
  }
  const groups = evidence.groups.slice(0, 4).map((group) => `{${listed(group.map(spelled), 6)}}`);
  const more = evidence.groups.length > 4 ? ` and ${evidence.groups.length - 4} more groups` : "";
  const isByGroups = groups.length && times === 1 && !/fault|strong|doubly/.test(variant);
  const why = isByGroups ? `Still confused: ${groups.join(" ")}${more}.` : evidence.verdict;
  return [make("b", { className: "bad" }, `${yours} is not enough.`), ...isolated(` ${why}`)];
}

/** @param {State} state */
function lookalikesOf({ answer, hovered, lookalikes }) {
  if (answer?.result.within === undefined) return "";
  if (hovered === null || !lookalikes) return "Point at a vertex to see those that read like it.";
  const name = shortened(hovered, 30);
  return lookalikes.length
    ? `${name} reads like ${listed(lookalikes, 4)}.`
    : `Nothing reads like ${name}.`;
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 * @param {() => string[] | null} stepVertices The vertices below the current Merge step.
 */
export function mountGraph(store, controller, stepVertices) {
  /** @param {string} key */
  function activate(key) {
    const { tool, mode, require, forbid } = store.state;
    const without = (/** @type {string[]} */ names) => names.filter((name) => name !== key);
    const parts = partsOf(store.state);
    if (sketching.isActive) sketching.pick(key);
    else if (parts) store.set({ chosen: [], parts: movedOn(parts, key), wantsEvidence: true });
    else if (tool === "require" && mode === "graph")
      controller.edit({ require: toggled(require, key), forbid: without(forbid), chosen: null });
    else if (tool === "forbid" && mode === "graph")
      controller.edit({ forbid: toggled(forbid, key), require: without(require), chosen: null });
    else
      store.set({
        chosen: toggled(landmarksOf(store.state), key),
        step: null,
        wantsEvidence: true,
      });
  }
  /** @param {string} [name] */
  const hover = (name) => store.set({ hovered: name ?? null });
  /** @type {Diagram} */
  const diagram = new Diagram(byId("graph-canvas"), {
    name: "graph",
    tooltip({ key }) {
      const { picture } = store.state;
      const wouldCover = sketching.isActive || (picture?.roles && elementsOf(picture, key).length);
      return wouldCover ? "" : distancesOf(store.state, key);
    },
    activate: ({ key }) => activate(key),
    moved: (kind) =>
      store.state.mode === "graph" &&
      controller.change({ positions: positionsOf(diagram.scene.shapes) }, kind),
    joins: () => sketching.isActive,
    join: (from, to) => sketching.join(from.key, to.key),
    clickBeside: (at) => sketching.isActive && sketching.add(at),
    point(shape) {
      const { picture } = store.state;
      if (picture?.roles) store.set({ pointed: shape ? elementsOf(picture, shape.key) : [] });
      else hover(shape?.key);
    },
    press({ key }, pressed) {
      if (!sketching.isActive) return;
      if (pressed === "F2") sketching.startRenaming(key);
      else if (pressed === "Delete" || pressed === "Backspace") sketching.remove(key);
    },
  });
  const network = new NetworkView(byId("network-canvas"), activate, hover);
  mountArrangement(store, controller, diagram);
  const sketching = new Sketching(store, controller, diagram);
  mountFinder(store, (name) => {
    (store.state.picture?.network ? network : diagram).reveal(name);
    hover(name || undefined);
  });

  function decorate() {
    const { state } = store;
    if (!diagram.scene.shapes.length) return;
    const marksOf = vertexMarks(state);
    const witness = new Set(
      state.showsForbidden && !state.chosen ? state.picture?.forbidden?.vertices : [],
    );
    const pointed = new Set(state.lookalikes ?? state.pointed);
    const inStep = stepVertices();
    const inside = new Set(inStep);
    for (const [vertex, shape] of diagram.scene.shapes.entries()) {
      Object.assign(shape, marksOf(shape.key), { vector: vectorOf(state, vertex) });
      if (shape.subscript) shape.description += `, written ${shape.label}${shape.subscript}`;
      if (witness.has(shape.key)) shape.marks.push("witness");
      if (pointed.has(shape.key) || shape.key === state.selected) shape.marks.push("lit");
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
    network.show(picture);
    show("graph-canvas", picture.names);
    show("network-canvas", picture.network);
    show("tool", picture.names || picture.network);
    for (const id of ["start-empty", "vectors-option"]) show(id, picture.names?.length);
    show("draw-tool", picture.names);
    byId("graph-canvas").classList.toggle("reduction", Boolean(picture.roles));
    show("graph-summary", !picture.names && !picture.network);
    setText(
      "graph-summary",
      `With ${grouped(picture.size)} vertices, this graph is too large to draw. ${picture.summary}`,
    );
  });
  store.watch([...LANDMARK_KEYS, "showsForbidden", "layout", "positions", "showsVectors"], () => {
    decorate();
    diagram.draw();
    sketching.restoreFocus();
  });
  store.watch([...NOTE_KEYS, "pointed", "lookalikes", "selected", "tool"], ({ variant }) => {
    decorate();
    if (variant === "edge" || variant === "mixed") diagram.draw();
    else diagram.drawShapes();
  });
  store.watch([...LANDMARK_KEYS, "pointed", "lookalikes"], (state) => {
    if (state.picture?.network) network.mark(landmarksOf(state), state.lookalikes ?? state.pointed);
  });
  store.watch(["answer", "lookalikes"], (state) => setText("lookalikes", lookalikesOf(state)));
  const vectors = byId("showsVectors", HTMLInputElement);
  vectors.addEventListener("change", () => store.set({ showsVectors: vectors.checked }));
  store.watch(["showsVectors", "evidence"], ({ showsVectors }) => {
    vectors.checked = showsVectors;
    if (showsVectors && diagram.viewport.isFitted) diagram.viewport.fit();
  });
  store.watch([...MARK_KEYS, "tool"], (state) => {
    byId("verdict").replaceChildren(...verdictOf(state));
    show("back-to-answer", state.chosen);
  });

  const selectTool = radios("tool", (tool) => store.set({ tool, chosen: null }));
  store.watch(["tool"], ({ tool }) => selectTool(tool));
  onClick("start-empty", () => {
    const parts = partsOf(store.state);
    store.set({ chosen: [], parts: parts ? [parts.flat()] : null, tool: "try", step: null });
  });
  store.watch(["answer"], (state) => {
    setText("start-empty", partsOf(state) ? "Start from one part" : "Start from no landmarks");
    byId("tool").classList.toggle("for-parts", Boolean(partsOf(state)));
  });
  onClick("back-to-answer", () => {
    store.set({ chosen: null });
    byId("start-empty").focus();
  });
  return { diagram, network };
}
