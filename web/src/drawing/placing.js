// Keeps shapes apart, and finds spots for new ones among those that are placed.
import { HEIGHT } from "./scene.js";

/** @typedef {import("./scene.js").Shape} Shape */
/** @typedef {import("./scene.js").Point} Point */

export const GAP = 8;
export const EDGE = 52;
/** Turning by this much each time never comes back to the same direction. */
const GOLDEN_ANGLE = 2.4;
const SPIRAL_PITCH = 7;
const AIR = 1.15;
const SMALLEST_DRAWING = 300;
/** A crowded corner of a map may enlarge the whole by this factor at most. */
const MOST_ENLARGEMENT = 2.5;

/** @type {(a: Shape, b: Shape, gap: number) => boolean} */
export function overlap(a, b, gap) {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap && Math.abs(a.y - b.y) < HEIGHT + gap;
}

/**
 * Moves a shape along a spiral to the nearest free spot, and adds it to `placed`.
 * @type {(shape: Shape, placed: Shape[], gap: number) => void}
 */
export function settle(shape, placed, gap) {
  const { x, y } = shape;
  for (let turn = 1; placed.some((other) => overlap(shape, other, gap)); turn++) {
    shape.x = x + SPIRAL_PITCH * Math.sqrt(turn) * Math.cos(GOLDEN_ANGLE * turn);
    shape.y = y + SPIRAL_PITCH * Math.sqrt(turn) * Math.sin(GOLDEN_ANGLE * turn);
  }
  placed.push(shape);
}

/**
 * Scales given coordinates until the shapes are clear of each other.
 * @type {(shapes: Shape[], points: number[], mostEnlargement?: number) => void}
 */
export function atPoints(shapes, points, mostEnlargement = MOST_ENLARGEMENT) {
  const [xs, ys] = [0, 1].map((axis) => shapes.map((_, vertex) => points[2 * vertex + axis]));
  const needs = shapes.map((a, u) => {
    const scales = shapes.map((b, v) => {
      const across = ((a.width + b.width) / 2 + GAP) / Math.abs(xs[u] - xs[v]);
      return Math.min(across, (HEIGHT + GAP) / Math.abs(ys[u] - ys[v]));
    });
    return Math.max(0, ...scales.filter(Number.isFinite));
  });
  needs.sort((a, b) => a - b);
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const extent = Math.max(Math.max(...xs) - left, Math.max(...ys) - top) || 1;
  const usual = needs[needs.length >> 1];
  const clear = Math.min(needs[needs.length - 1], mostEnlargement * usual);
  const scale = Math.max(clear, AIR * usual, SMALLEST_DRAWING / extent);
  /** @type {Shape[]} */
  const placed = [];
  shapes.forEach((shape, vertex) => {
    [shape.x, shape.y] = [scale * (xs[vertex] - left), scale * (ys[vertex] - top)];
    settle(shape, placed, 1);
  });
}

/** @param {Point[]} points */
function centreOf(points) {
  const [x, y] = points.reduce(([sx, sy], point) => [sx + point.x, sy + point.y], [0, 0]);
  return { x: x / points.length, y: y / points.length };
}

/**
 * The shapes named in `before` go where that says, and the others near them.
 * @type {(before: Map<string, Point>, shapes: Shape[], neighbours: number[][]) => void}
 */
export function carryOver(before, shapes, neighbours) {
  const keys = new Set(shapes.map(({ key }) => key));
  const vacated = [...before].filter(([key]) => !keys.has(key)).map(([, point]) => point);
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
      : GOLDEN_ANGLE * vertex;
    const step = isLocal ? EDGE + shape.width : radius + HEIGHT;
    const spot = vacated.shift() ?? {
      x: anchor.x + step * Math.cos(angle),
      y: anchor.y + step * Math.sin(angle),
    };
    [shape.x, shape.y] = [spot.x, spot.y];
    settle(shape, placed, GAP);
  });
}
