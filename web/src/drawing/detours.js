// A straight link through a third vertex would read as two links, so it bends round that vertex.
import { HEIGHT } from "./scene.js";

/** @typedef {import("./scene.js").Link} Link */
/** @typedef {import("./scene.js").Shape} Shape */

/** With more links than this, nobody follows a single one. */
const MOST_LINKS = 600;
/** A link that comes this near to the centre of a shape seems to end there. */
const TOO_NEAR = HEIGHT / 4;
const CLEARANCE = 6;
const MOST_BULGE_FOR_LENGTH = 0.3;

/** Sets the `bulge` of every link. @param {import("./scene.js").Scene} scene */
export function routeLinks({ shapes, links }) {
  for (const link of links) {
    link.bulge = links.length > MOST_LINKS || link.faint ? 0 : bulgeFor(link, shapes);
  }
}

/** @type {(link: Link, shapes: Shape[]) => number} */
function bulgeFor({ from, to }, shapes) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  let bulge = 0;
  for (const shape of shapes) {
    const [x, y] = [shape.x - from.x, shape.y - from.y];
    const [along, aside] = [(x * dx + y * dy) / length, y * dx - x * dy];
    const isBetween = shape !== from && shape !== to && along > 0 && along < 1;
    if (!isBetween || Math.abs(aside) > TOO_NEAR) continue;
    const half = (HEIGHT + (shape.width - HEIGHT) * Math.abs(dy)) / 2;
    // The curve is a parabola, which has this share of its bulge beside the shape.
    const share = 4 * along * (1 - along);
    bulge = Math.max(bulge, (aside + half + CLEARANCE) / share);
  }
  return Math.min(bulge, MOST_BULGE_FOR_LENGTH * length);
}
