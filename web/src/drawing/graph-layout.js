// Turns a picture into a scene in which no two vertices overlap.
import { shortened } from "../dom.js";
import { HEIGHT, widthFor } from "./scene.js";
import { stressLayout } from "./stress.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./scene.js").Shape} Shape */
/** @typedef {import("../types.js").Picture} Picture */

const GAP = 8;
const EDGE = 52;

/**
 * After a small edit, the vertices of `previous` stay where they are.
 * @param {Picture} picture
 * @param {Scene | null} previous
 * @param {number} attempt Which arrangement to use when starting afresh.
 */
export function layOutGraph(picture, previous, attempt) {
  const shapes = (picture.names ?? []).map((key) => {
    const label = shortened(key, 18);
    return {
      key,
      label,
      x: 0,
      y: 0,
      width: widthFor(label),
      marks: [],
      badge: "",
      description: "",
    };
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
  const isFresh = !previous || !isSmallEdit(previous, scene, Boolean(picture.cotree));
  const isDense = scene.links.length > Math.max(3 * shapes.length, shapes.length ** 2 / 8);
  const suitsCircle = isDense || (picture.cotree !== null && shapes.length <= 16);
  if (roles) inLayers(scene, roles);
  else if (previous && !isFresh) carryOver(previous, shapes, neighbours);
  else if (suitsCircle === (attempt % 2 === 0)) onCircle(shapes, picture.cotree?.leaves);
  else byStress(shapes, neighbours, attempt);
  return { scene, isFresh: isFresh || Boolean(roles) };
}

/** @type {(previous: Scene, next: Scene, isCograph: boolean) => boolean} */
function isSmallEdit(previous, next, isCograph) {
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

/** @type {(a: Shape, b: Shape, gap: number) => boolean} */
function overlap(a, b, gap) {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap && Math.abs(a.y - b.y) < HEIGHT + gap;
}

/**
 * Moves a shape along a spiral to the nearest free spot, and adds it to `placed`.
 * @type {(shape: Shape, placed: Shape[], gap: number) => void}
 */
function settle(shape, placed, gap) {
  const { x, y } = shape;
  for (let turn = 1; placed.some((other) => overlap(shape, other, gap)); turn++) {
    shape.x = x + 7 * Math.sqrt(turn) * Math.cos(2.4 * turn);
    shape.y = y + 7 * Math.sqrt(turn) * Math.sin(2.4 * turn);
  }
  placed.push(shape);
}

/** @type {(previous: Scene, shapes: Shape[], neighbours: number[][]) => void} */
function carryOver(previous, shapes, neighbours) {
  const before = new Map(previous.shapes.map((shape) => [shape.key, shape]));
  const keys = new Set(shapes.map(({ key }) => key));
  const vacated = previous.shapes.filter(({ key }) => !keys.has(key));
  const placed = shapes.filter(({ key }) => before.has(key));
  for (const shape of placed)
    Object.assign(shape, { x: before.get(shape.key)?.x, y: before.get(shape.key)?.y });
  const middle = centreOf(placed);
  const radius = Math.max(...placed.map(({ x, y }) => Math.hypot(x - middle.x, y - middle.y)));
  shapes.forEach((shape, vertex) => {
    if (before.has(shape.key)) return;
    // A name that is being typed keeps its spot. A new vertex goes outward from its neighbours.
    const near = neighbours[vertex].map((v) => shapes[v]).filter((other) => placed.includes(other));
    const isLocal = near.length > 0 && near.length <= 3;
    const anchor = isLocal ? centreOf(near) : middle;
    const angle = isLocal
      ? Math.atan2(anchor.y - middle.y, anchor.x - middle.x) + 0.35
      : 2.4 * vertex;
    const step = isLocal ? EDGE + shape.width : radius + HEIGHT;
    const spot = vacated.shift() ?? {
      x: anchor.x + step * Math.cos(angle),
      y: anchor.y + step * Math.sin(angle),
    };
    [shape.x, shape.y] = [spot.x, spot.y];
    settle(shape, placed, GAP);
  });
}

/** @param {Shape[]} shapes */
function centreOf(shapes) {
  const [x, y] = shapes.reduce(([sx, sy], shape) => [sx + shape.x, sy + shape.y], [0, 0]);
  return { x: x / shapes.length, y: y / shapes.length };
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

/** @type {(scene: Scene, roles: string[]) => void} */
function inLayers(scene, roles) {
  const { shapes } = scene;
  const [path, sets, copies] = [/dummy|element/, /set/, /copy/].map((role) =>
    shapes.filter((_, vertex) => role.test(roles[vertex])),
  );
  const pitch = Math.max(...shapes.map(({ width }) => width)) + 42;
  const span = pitch * Math.max(path.length, sets.length);
  /** @type {(row: Shape[], y: number, shift: number) => void} */
  const spread = (row, y, shift) => {
    row.forEach((shape, place) => {
      [shape.x, shape.y] = [((place + 0.5) * span) / row.length + shift, y];
    });
  };
  spread([shapes[0]], 0, 0);
  spread(path, 90, 0);
  spread(sets, 230, -pitch / 5);
  spread(copies, 320, pitch / 5);
  Object.assign(shapes[1], { x: -0.7 * pitch, y: 90 });
  Object.assign(shapes[2], { x: -0.7 * pitch, y: 275 });
  scene.captions = Object.entries({ sources: 0, elements: 90, sets: 230, copies: 320 }).map(
    ([text, y]) => ({ text, x: -1.2 * pitch, y }),
  );
}
