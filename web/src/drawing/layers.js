// Layouts in layers: for any graph, and for the Hitting Set DAG as the paper draws it.
import { EDGE, GAP } from "./placing.js";
import { HEIGHT } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./scene.js").Shape} Shape */

const LAYER = HEIGHT + EDGE;
const SWEEPS = 4;

/** In a DAG, every arc goes down; otherwise null. @param {Scene} scene */
function downwardDepths({ shapes, links }) {
  if (!links.every(({ arrow }) => arrow)) return null;
  const state = new Map(
    shapes.map((shape) => [shape, { depth: 0, waiting: 0, heads: /** @type {Shape[]} */ ([]) }]),
  );
  const of = (/** @type {Shape} */ shape) =>
    state.get(shape) ?? { depth: 0, waiting: 0, heads: [] };
  for (const { from, to } of links) {
    of(from).heads.push(to);
    of(to).waiting++;
  }
  const queue = shapes.filter((shape) => !of(shape).waiting);
  for (const tail of queue) {
    for (const head of of(tail).heads) {
      of(head).depth = of(tail).depth + 1;
      if (!--of(head).waiting) queue.push(head);
    }
  }
  return queue.length === shapes.length ? shapes.map((shape) => of(shape).depth) : null;
}

/** Distances from the first vertex of each component. @param {number[][]} neighbours */
function searchDepths(neighbours) {
  const depths = neighbours.map(() => -1);
  for (const start of depths.keys()) {
    const queue = depths[start] < 0 ? [start] : [];
    for (const vertex of queue) {
      depths[vertex] = Math.max(0, depths[vertex]);
      for (const next of neighbours[vertex].filter((other) => depths[other] < 0)) {
        depths[next] = depths[vertex] + 1;
        queue.push(next);
      }
    }
  }
  return depths;
}

/** Each vertex goes near the middle of its neighbours. @type {(scene: Scene, neighbours: number[][]) => void} */
export function inLayers(scene, neighbours) {
  const { shapes } = scene;
  const depths = downwardDepths(scene) ?? searchDepths(neighbours);
  const layers = Array.from({ length: Math.max(...depths) + 1 }, (_, depth) =>
    [...depths.keys()].filter((vertex) => depths[vertex] === depth),
  );
  const pitch = Math.max(...shapes.map(({ width }) => width)) + 3 * GAP;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    layers.forEach((layer, depth) => {
      /** @param {number} vertex */
      const pull = (vertex) => {
        const others = neighbours[vertex].filter((v) =>
          sweep ? depths[v] !== depth : depths[v] < depth,
        );
        return others.reduce((sum, v) => sum + shapes[v].x, 0) / (others.length || 1);
      };
      layer.sort((u, v) => pull(u) - pull(v));
      layer.forEach((vertex, place) => {
        // Every other layer is shifted a little, so that long links do not run through vertices.
        shapes[vertex].x = pitch * (place - layer.length / 2 + (depth % 2) / 3);
        shapes[vertex].y = LAYER * depth;
      });
    });
  }
}

const LEVELS = { sources: 0, elements: 90, sets: 230, copies: 320 };
const UPRIGHT = { pitch: 58, squeeze: 0.78 };

/**
 * On a narrow screen, the layers stand upright.
 * @type {(scene: Scene, roles: string[], isNarrow: boolean) => void}
 */
export function asReduction(scene, roles, isNarrow) {
  const { shapes } = scene;
  const [path, sets, copies] = [/dummy|element/, /set/, /copy/].map((role) =>
    shapes.filter((_, vertex) => role.test(roles[vertex])),
  );
  const pitch = isNarrow ? UPRIGHT.pitch : Math.max(...shapes.map(({ width }) => width)) + 42;
  const span = pitch * Math.max(path.length, sets.length);
  /** @type {(row: Shape[], y: number, shift: number) => void} */
  const spread = (row, y, shift) => {
    row.forEach((shape, place) => {
      [shape.x, shape.y] = [((place + 0.5) * span) / row.length + shift, y];
    });
  };
  spread([shapes[0]], LEVELS.sources, 0);
  spread(path, LEVELS.elements, 0);
  spread(sets, LEVELS.sets, -pitch / 5);
  spread(copies, LEVELS.copies, pitch / 5);
  Object.assign(shapes[1], { x: -0.7 * pitch, y: LEVELS.elements });
  Object.assign(shapes[2], { x: -0.7 * pitch, y: (LEVELS.sets + LEVELS.copies) / 2 });
  scene.captions = Object.entries(LEVELS).map(([text, y]) => ({ text, x: -1.2 * pitch, y }));
  if (!isNarrow) return;
  for (const item of [...shapes, ...scene.captions])
    [item.x, item.y] = [UPRIGHT.squeeze * item.y, item.x];
  for (const caption of scene.captions) caption.x += HEIGHT - GAP;
}

/**
 * For a set's two vertices, its elements: those with an arc to only one of the two.
 * @type {(picture: import("../state/types.js").Picture, name: string) => string[]}
 */
export function elementsOf({ names, roles, links }, name) {
  const vertex = names?.indexOf(name) ?? -1;
  if (!names || !roles || !links || !/set|copy/.test(roles[vertex])) return [];
  const partner = vertex + (roles[vertex] === "set" ? 1 : -1);
  return names.filter(
    (_, v) =>
      roles[v] === "element" && links[v][0].includes(vertex) !== links[v][0].includes(partner),
  );
}
