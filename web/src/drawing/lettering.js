// Puts names beside their dots, so that none covers a dot or another name.

/** @typedef {{x: number, y: number, width: number, height: number}} Box Around its centre. */

const SIDES = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

/** @type {(a: Box, b: Box) => boolean} */
export const covers = (a, b) =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/**
 * For each name, given as a box on its dot, where it goes; null if there is no room. The earlier
 * ones choose first, and take the free side that costs least.
 * @param {Box[]} names
 * @param {Box[]} dots
 * @param {number} gap
 * @param {(box: Box) => number} [costOf]
 */
export function placeNames(names, dots, gap, costOf = () => 0) {
  const taken = [...dots];
  return names.map((name) => {
    const spots = SIDES.map(([across, down]) => {
      const away = across && down ? gap * Math.SQRT1_2 : gap;
      const [x, y] = [across * (name.width / 2 + away), down * (name.height / 2 + away)];
      return { ...name, x: name.x + x, y: name.y + y };
    });
    const free = spots.filter((spot) => !taken.some((other) => covers(spot, other)));
    const costs = free.map(costOf);
    const best = free[costs.indexOf(Math.min(...costs))] ?? null;
    if (best) taken.push(best);
    return best;
  });
}
