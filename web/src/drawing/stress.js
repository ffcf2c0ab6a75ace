// Positions whose distances follow the graph's, by stochastic gradient descent on stress
// (Zheng, Pawar and Goodman). It is seeded, so a link always shows the same drawing.
import { seededRandom } from "../random.js";

/** @typedef {import("./scene.js").Point} Point */

/** Up to this size, the best of several drawings is taken. */
const SMALL = 40;
const CLEARANCE = 0.3;

/**
 * @param {number[][]} neighbours
 * @param {number} attempt Another attempt gives another drawing.
 * @returns {Point[]} In units of one edge, with the long axis horizontal.
 */
export function stressLayout(neighbours, attempt) {
  const size = neighbours.length;
  const distances = allDistances(neighbours);
  const random = seededRandom(1 + 7919 * attempt);
  const pairs = new Uint32Array((size * (size - 1)) / 2);
  for (let u = 0, place = 0; u < size; u++)
    for (let v = 0; v < u; v++) pairs[place++] = u * size + v;
  let best = { flaws: Number.POSITIVE_INFINITY, points: /** @type {Point[]} */ ([]) };
  for (let tries = size <= SMALL ? 12 : 1; tries > 0; tries--) {
    for (let place = pairs.length - 1; place > 0; place--) {
      const other = Math.floor(random() * (place + 1));
      [pairs[place], pairs[other]] = [pairs[other], pairs[place]];
    }
    const points = descend(size, pairs, distances, random);
    const flaws = size <= SMALL ? tidy(points, neighbours, distances) : 0;
    if (flaws < best.flaws) best = { flaws, points };
  }
  return levelled(best.points);
}

/** Unreachable pairs get a modest distance, which keeps components near. @param {number[][]} neighbours */
function allDistances(neighbours) {
  const size = neighbours.length;
  const distances = new Float32Array(size * size).fill(-1);
  let longest = 1;
  for (let source = 0; source < size; source++) {
    const row = distances.subarray(source * size, (source + 1) * size);
    row[source] = 0;
    const queue = [source];
    for (const vertex of queue) {
      for (const next of neighbours[vertex]) {
        if (row[next] >= 0) continue;
        row[next] = row[vertex] + 1;
        longest = Math.max(longest, row[next]);
        queue.push(next);
      }
    }
  }
  const apart = Math.max(0.7 * longest + 0.7, 0.55 * Math.sqrt(size));
  return distances.map((distance) => (distance < 0 ? apart : distance));
}

/** @type {(size: number, pairs: Uint32Array, distances: Float32Array, random: () => number) => Point[]} */
function descend(size, pairs, distances, random) {
  const [xs, ys] = [
    Float64Array.from({ length: size }, random),
    Float64Array.from({ length: size }, random),
  ];
  const rounds = size > 200 ? 18 : 40;
  const first = distances.reduce((most, distance) => Math.max(most, distance), 1) ** 2;
  for (let round = 0; round < rounds; round++) {
    const rate = first * (0.01 / first) ** (round / (rounds - 1));
    for (let place = 0; place < pairs.length; place++) {
      const pair = pairs[round % 2 ? place : pairs.length - 1 - place];
      const u = (pair / size) | 0;
      const v = pair - u * size;
      const wanted = distances[pair];
      const dx = xs[u] - xs[v];
      const dy = ys[u] - ys[v];
      const length = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const pull = (Math.min(1, rate / (wanted * wanted)) * (length - wanted)) / (2 * length);
      xs[u] -= pull * dx;
      ys[u] -= pull * dy;
      xs[v] += pull * dx;
      ys[v] += pull * dy;
    }
  }
  return Array.from(xs, (x, vertex) => ({ x, y: ys[vertex] }));
}

/**
 * Calls `visit` for each vertex that lies close beside an edge, with the way out.
 * @type {(points: Point[], neighbours: number[][], visit: (ends: Point[], near: Point, push: Point) => void) => void}
 */
function eachCloseShave(points, neighbours, visit) {
  points.forEach((a, u) => {
    for (const b of neighbours[u].filter((v) => v < u).map((v) => points[v])) {
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const length = Math.hypot(dx, dy);
      for (const c of points) {
        const along = ((c.x - a.x) * dx + (c.y - a.y) * dy) / length ** 2;
        const aside = ((c.x - a.x) * dy - (c.y - a.y) * dx) / length;
        if (!(along > 0.02 && along < 0.98 && Math.abs(aside) < CLEARANCE)) continue;
        const lack = (aside < 0 ? -CLEARANCE : CLEARANCE) - aside;
        visit([a, b], c, { x: (lack * dy) / length, y: (-lack * dx) / length });
      }
    }
  });
}

/**
 * Nudges vertices off the edges that pass them, and returns how flawed the result still is.
 * @type {(points: Point[], neighbours: number[][], distances: Float32Array) => number}
 */
function tidy(points, neighbours, distances) {
  for (let round = 0; round < 12; round++) {
    eachCloseShave(points, neighbours, (ends, near, push) => {
      for (const point of [near, ...ends]) {
        point.x += push.x * (point === near ? 0.4 : -0.2);
        point.y += push.y * (point === near ? 0.4 : -0.2);
      }
    });
  }
  let flaws = 0;
  eachCloseShave(points, neighbours, (_, __, push) => {
    flaws += 8 * Math.hypot(push.x, push.y);
  });
  points.forEach((a, u) => {
    for (let v = 0; v < u; v++) {
      const length = Math.hypot(points[v].x - a.x, points[v].y - a.y);
      flaws += (length / distances[u * points.length + v] - 1) ** 2;
    }
  });
  return flaws;
}

/** @param {Point[]} points */
function levelled(points) {
  /** @type {(term: (point: Point) => number) => number} */
  const mean = (term) => points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const spread = mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2);
  const angle = Math.atan2(2 * mean(({ x, y }) => (x - cx) * (y - cy)), spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(({ x, y }) => ({
    x: (x - cx) * cos + (y - cy) * sin,
    y: (y - cy) * cos - (x - cx) * sin,
  }));
  // The first vertex goes to the top left, where reading starts.
  const [flipX, flipY] = [turned[0]?.x > 0 ? -1 : 1, turned[0]?.y > 0 ? -1 : 1];
  return turned.map(({ x, y }) => ({ x: flipX * x, y: flipY * y }));
}
