// Turns a picture into a scene in which no two vertices overlap.
import { makeRoom } from "./detours.js";
import { asInThePaper, labelsFor } from "./labels.js";
import { asReduction, inLayers } from "./layers.js";
import { atPoints, carryOver, EDGE, GAP, overlap, settle } from "./placing.js";
import { HEIGHT, widthFor } from "./scene.js";
import { stressLayout } from "./stress.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./scene.js").Shape} Shape */
/** @typedef {Pick<import("../state/types.js").Picture, "names" | "links" | "points" | "roles" | "cotree">} Picture */

const ROOM_FOR_VECTORS = 1.35;

/** A scene whose shapes have no place yet, and each one's neighbours. @param {Picture} picture */
export function sceneOf(picture) {
  const names = picture.names ?? [];
  const shapes = labelsFor(names).map((label, vertex) => {
    const key = names[vertex];
    const written = picture.roles ? asInThePaper(key) : { label, subscript: "" };
    const width = widthFor(written.label + written.subscript);
    return { key, ...written, x: 0, y: 0, width, marks: [], badge: "", description: "" };
  });
  /** @type {Scene} */
  const scene = { shapes, links: [], captions: [] };
  /** @type {number[][]} */
  const neighbours = shapes.map(() => []);
  const { roles } = picture;
  picture.links?.forEach(([oneWay, twoWay], tail) => {
    const isElement = Boolean(roles && /element|dummy/.test(roles[tail]));
    for (const heads of [oneWay, twoWay]) {
      for (const head of heads) {
        const faint = isElement && /set|copy/.test(roles?.[head] ?? "");
        const arrow = heads === oneWay;
        scene.links.push({ from: shapes[tail], to: shapes[head], arrow, faint, witness: false });
        neighbours[tail].push(head);
        neighbours[head].push(tail);
      }
    }
  });
  return { scene, neighbours };
}

/**
 * Places the shapes, and returns whether that was done afresh, and not round those `kept`.
 * @param {Picture} picture
 * @param {Scene} scene
 * @param {number[][]} neighbours
 * @param {object} wishes
 * @param {import("../state/document.js").Layout} wishes.layout
 * @param {boolean} wishes.showsVectors
 * @param {Map<string, import("./scene.js").Point>} [wishes.kept]
 * @param {boolean} [wishes.isNarrow]
 * @param {number} [wishes.attempt] Another attempt gives another drawing.
 */
export function layOut(picture, scene, neighbours, wishes) {
  const { layout, kept, showsVectors, isNarrow = false, attempt = 0 } = wishes;
  const { shapes } = scene;
  if (!shapes.length) return true;
  if (!picture.roles && kept && shapes.some(({ key }) => kept.has(key))) {
    carryOver(kept, shapes, neighbours);
    return false;
  }
  const isDense = scene.links.length > Math.max(3 * shapes.length, shapes.length ** 2 / 8);
  const suitsCircle = isDense || (picture.cotree !== null && shapes.length <= 16);
  if (picture.roles) asReduction(scene, picture.roles, isNarrow);
  else if (layout === "layers") inLayers(scene, neighbours);
  else if (layout === "force") byStress(shapes, neighbours, attempt);
  else if (layout !== "circle" && picture.points) atPoints(shapes, picture.points);
  else if (layout === "circle" || suitsCircle) onCircle(shapes, picture.cotree?.leaves);
  else byStress(shapes, neighbours, attempt);
  if (!picture.roles) makeRoom(scene);
  for (const item of showsVectors ? [...shapes, ...scene.captions] : []) {
    [item.x, item.y] = [ROOM_FOR_VECTORS * item.x, ROOM_FOR_VECTORS * item.y];
  }
  return true;
}

/** @type {(previous: Scene, next: Scene, isCograph: boolean) => boolean} */
export function isSmallEdit(previous, next, isCograph) {
  if (previous.captions.length) return false;
  const before = new Map(previous.shapes.map(({ key }, place) => [key, place]));
  const kept = next.shapes.filter(({ key }) => before.has(key)).length;
  const most = Math.max(before.size, next.shapes.length);
  if (kept < 2 || most - kept > Math.max(2, most / 4)) return false;
  // One changed operator changes many arcs of a co-graph, and its circle suits them all.
  if (isCograph) return true;
  /** @param {import("./scene.js").Link} link */
  const code = ({ from, to }) => {
    const [u, v] = [before.get(from.key) ?? -1, before.get(to.key) ?? -1];
    return Math.min(u, v) * before.size + Math.max(u, v);
  };
  const oldLinks = new Set(previous.links.map(code));
  const shared = next.links.filter((link) => oldLinks.has(code(link))).length;
  const links = Math.max(oldLinks.size, next.links.length);
  return links - shared <= Math.max(3, links / 4);
}

/** In the co-tree's order, each subtree is one arc of the circle. @type {(shapes: Shape[], order?: string[]) => void} */
function onCircle(shapes, order) {
  const place = new Map((order ?? shapes.map(({ key }) => key)).map((key, index) => [key, index]));
  const ring = shapes.toSorted((a, b) => (place.get(a.key) ?? 0) - (place.get(b.key) ?? 0));
  // Several lanes keep a long ring small enough to read.
  const lanes = Math.ceil(ring.length / 45);
  let radius = Math.min(45 + 12 * ring.length, 190);
  do {
    ring.forEach((shape, index) => {
      const angle = (2 * Math.PI * (index - 0.5)) / ring.length;
      const distance = radius + (index % lanes) * (HEIGHT + GAP + 4);
      [shape.x, shape.y] = [distance * Math.sin(angle), -distance * Math.cos(angle)];
    });
    radius *= 1.04;
  } while (ring.some((a, index) => ring.some((b, other) => other < index && overlap(a, b, 1))));
}

/** @type {(shapes: Shape[], neighbours: number[][], attempt: number) => void} */
function byStress(shapes, neighbours, attempt) {
  const points = stressLayout(neighbours, attempt);
  const width = shapes.reduce((sum, shape) => sum + shape.width, 0) / shapes.length;
  const radius = Math.sqrt(
    points.reduce((sum, { x, y }) => sum + x * x + y * y, 0) / points.length,
  );
  // Where distances are short, edges must be long to leave room for all the vertices.
  const roomy = 0.6 * Math.sqrt(shapes.length * (width + GAP) * (HEIGHT + GAP));
  const unit = Math.max(EDGE + 0.4 * width + (shapes.length <= 16 ? 25 : 0), roomy / (radius || 1));
  // Wide labels need more room across than down.
  const stretch = Math.min(1.4, (width / HEIGHT) ** 0.35);
  /** @type {Shape[]} */
  const placed = [];
  shapes.forEach((shape, vertex) => {
    [shape.x, shape.y] = [unit * stretch * points[vertex].x, (unit / stretch) * points[vertex].y];
    settle(shape, placed, GAP);
  });
}
