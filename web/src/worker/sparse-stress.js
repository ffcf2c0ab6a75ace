// Stress on the links and on the distances to a few pivots, by stochastic gradient descent
// (Ortmann, Klimenta and Brandes; Zheng, Pawar and Goodman). Time and memory are about linear.
import { seededRandom } from "../random.js";

const MOST_PIVOTS = 80;
const MOST_TERMS = 4_000_000;
const ROUNDS = 24;
const LAST_RATE = 0.1;

/** @type {(neighbours: number[][], source: number) => Float32Array} */
function distancesFrom(neighbours, source) {
  const distances = new Float32Array(neighbours.length).fill(-1);
  const queue = [source];
  distances[source] = 0;
  for (const vertex of queue) {
    for (const next of neighbours[vertex]) {
      if (distances[next] < 0) distances[queue[queue.push(next) - 1]] = distances[vertex] + 1;
    }
  }
  // Other components keep their distance, but stay in sight.
  const apart = Math.max(distances[queue[queue.length - 1]], Math.sqrt(neighbours.length) / 4);
  return distances.map((distance) => (distance < 0 ? apart : distance));
}

/**
 * @param {number} size
 * @param {number[]} ends Two for each link.
 * @returns {Float64Array} x and y of each vertex.
 */
export function sparseStress(size, ends) {
  const random = seededRandom(1);
  const neighbours = Array.from({ length: size }, () => /** @type {number[]} */ ([]));
  ends.forEach((end, at) => {
    neighbours[end].push(ends[at % 2 ? at - 1 : at + 1]);
  });
  const count = Math.min(MOST_PIVOTS, Math.ceil(MOST_TERMS / size));
  const pivots = Array.from({ length: count }, () => Math.floor(random() * size));
  const distances = pivots.map((pivot) => distancesFrom(neighbours, pivot));
  const longest = distances[0].reduce((most, distance) => Math.max(most, distance), 1);
  const points = Float64Array.from({ length: 2 * size }, () => longest * random());

  /** Moves u by a `share` of what it takes to be at the `wanted` distance from v. @type {(u: number, v: number, wanted: number, share: number) => void} */
  const pull = (u, v, wanted, share) => {
    const dx = points[2 * u] - points[2 * v];
    const dy = points[2 * u + 1] - points[2 * v + 1];
    const length = Math.sqrt(dx * dx + dy * dy) || 1e-6;
    const step = (Math.min(1, share) * (length - wanted)) / (2 * length);
    points[2 * u] -= step * dx;
    points[2 * u + 1] -= step * dy;
  };
  for (let round = 0; round < ROUNDS; round++) {
    const rate = longest ** 2 * (LAST_RATE / longest ** 2) ** (round / (ROUNDS - 1));
    for (let turn = 0; turn < count; turn++) {
      const place = Math.floor(random() * count);
      const far = distances[place];
      for (let v = 0; v < size; v++) {
        // A pivot stands for its share of the vertices, but for no more than can be so near.
        if (far[v])
          pull(v, pivots[place], far[v], (rate * Math.min(size / count, far[v])) / far[v] ** 2);
      }
    }
    for (let at = 0; at < ends.length; at++)
      pull(ends[at], ends[at % 2 ? at - 1 : at + 1], 1, rate);
  }
  return points;
}
