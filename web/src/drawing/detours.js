// A link that touches a third vertex would read as two links, so it bends round that vertex.
import { HEIGHT } from "./scene.js";

/** @typedef {import("./scene.js").Link} Link */
/** @typedef {import("./scene.js").Shape} Shape */
/** @typedef {import("./scene.js").Scene} Scene */

/** With more links than this, nobody follows a single one. */
const MOST_LINKS = 600;
/** The room that is left beside a shape: the first if that can be had, as parts of its radius. */
const MARGINS = [0.6, 0.15];
const MOST_BULGE_FOR_LENGTH = 0.45;
const STEPS_A_RADIUS = 5;
const [ENLARGEMENT, MOST_ENLARGEMENTS] = [1.15, 7];

/** Sets the `bulge` of every link, and returns how many still touch a shape. @param {Scene} scene */
export function routeLinks({ shapes, links }) {
  let touching = 0;
  for (const link of links) {
    const bulge = links.length > MOST_LINKS || link.faint ? 0 : bulgeFor(link, shapes);
    touching += Number(bulge === undefined);
    link.bulge = bulge ?? 0;
  }
  return touching;
}

/** Spreads the shapes out, if that leaves every link a way round. @param {Scene} scene */
export function makeRoom(scene) {
  /** @param {number} factor */
  const enlarge = (factor) => {
    for (const shape of scene.shapes) [shape.x, shape.y] = [factor * shape.x, factor * shape.y];
  };
  for (let times = 0; times <= MOST_ENLARGEMENTS; times++) {
    if (!routeLinks(scene)) return;
    enlarge(ENLARGEMENT);
  }
  enlarge(ENLARGEMENT ** -(MOST_ENLARGEMENTS + 1));
}

/** The least that clears every shape, if any does. @type {(link: Link, shapes: Shape[]) => number | undefined} */
function bulgeFor({ from, to }, shapes) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const radius = from.dot ?? HEIGHT / 2;
  const [step, most] = [radius / STEPS_A_RADIUS, MOST_BULGE_FOR_LENGTH * length];
  const near = shapes.flatMap((shape) => {
    const [x, y] = [shape.x - from.x, shape.y - from.y];
    const [along, aside] = [x * dx + y * dy, y * dx - x * dy];
    const half = shape.dot ? [shape.dot, shape.dot] : [shape.width / 2, HEIGHT / 2];
    const reach = Math.hypot(...half) + radius;
    const isNear = along > -reach && along < length + reach && Math.abs(aside) < most + reach;
    return isNear && shape !== from && shape !== to ? { x, y, along, aside, half, reach } : [];
  });
  /** Any vertex may become a square, so this is about its box. @type {(bulge: number, margin: number) => boolean} */
  const isClear = (bulge, margin) =>
    near.every(({ x, y, along, aside, half, reach }) => {
      if (Math.abs(aside - bulge / 2) > Math.abs(bulge / 2) + reach) return true;
      for (let at = Math.max(0, along - reach); at < Math.min(length, along + reach); at += step) {
        const off = 4 * bulge * (at / length) * (1 - at / length);
        const across = Math.abs(at * dx - off * dy - x) - half[0];
        const down = Math.abs(at * dy + off * dx - y) - half[1];
        if (Math.max(across, 0) ** 2 + Math.max(down, 0) ** 2 < margin ** 2) return false;
      }
      return true;
    });
  const least = radius * MARGINS[1];
  if (isClear(0, least)) return 0;
  for (const margin of MARGINS) {
    for (let bulge = step; bulge <= most; bulge += step) {
      for (const side of [bulge, -bulge]) if (isClear(side, radius * margin)) return side;
    }
  }
  return undefined;
}
