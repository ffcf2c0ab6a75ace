// A drawing as plain data, and the geometry that the screen and the exports share.

/**
 * @typedef {object} Shape
 * @property {string} key
 * @property {string} label
 * @property {string} [subscript]
 * @property {string} [vector] Its distances, to be written below it.
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} [size] Its outline is so many times as large as usual.
 * @property {number} [dot] Its radius, if it is drawn as a dot with nothing inside.
 * @property {string[]} marks Such as "landmark", "confused", "witness" or "operator".
 * @property {string} badge
 * @property {string} description For screen readers.
 *
 * @typedef {object} Link
 * @property {Shape} from
 * @property {Shape} to
 * @property {boolean} arrow
 * @property {boolean} [faint]
 * @property {boolean} [witness]
 * @property {string} [badge]
 * @property {number} [bulge] How far its middle is to the right of the straight line.
 *
 * @typedef {{x: number, y: number, text: string}} Caption Its right end is at x.
 * @typedef {{shapes: Shape[], links: Link[], captions: Caption[]}} Scene
 * @typedef {{x: number, y: number}} Point
 */

export const HEIGHT = 30;
export const FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";
export const FONT_SIZE = 14;
const EMPTY_SIZE = 360;
const ARROW = 10;
const BARB = 3.6;

const LETTER_WIDTH = 9;

const ruler = globalThis.document?.createElement("canvas").getContext("2d");

/** @param {string} label */
export function widthFor(label) {
  if (label.length < 2) return HEIGHT;
  if (ruler) ruler.font = `600 ${FONT_SIZE}px ${FONT}`;
  const width = Math.ceil(ruler?.measureText(label).width ?? LETTER_WIDTH * label.length);
  return width <= 21 ? HEIGHT : width + 16;
}

/** Landmarks are square, and all else is round. @param {Shape} shape */
export function cornerRadius(shape) {
  return shape.marks.some((mark) => mark === "landmark" || mark === "settled") ? 4 : HEIGHT / 2;
}

/** @param {Scene} scene */
export function boundsOf({ shapes, links, captions }) {
  const margin = 22;
  const xs = shapes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
  xs.push(...captions.map(({ x, text }) => x - widthFor(text)));
  const ys = shapes.flatMap(({ y }) => [y - HEIGHT / 2, y + HEIGHT / 2]);
  ys.push(...captions.map(({ y }) => y));
  for (const { x, text } of vectorsOf(shapes))
    xs.push(x - widthFor(text) / 2, x + widthFor(text) / 2);
  for (const { x, y } of links.filter(({ bulge }) => bulge).map((link) => besideMiddle(link, 1))) {
    xs.push(x);
    ys.push(y);
  }
  if (!shapes.length) return { left: 0, top: 0, width: EMPTY_SIZE, height: EMPTY_SIZE };
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return {
    left,
    top,
    width: Math.max(...xs) + margin - left,
    height: Math.max(...ys) + margin - top,
  };
}

/** How strongly to draw links, so that dense graphs stay legible. @param {Scene} scene */
export function linkOpacity({ shapes, links }) {
  const perShape = links.filter((link) => !link.faint).length / Math.max(1, shapes.length);
  return Math.max(0.04, Math.min(1, (3.5 / perShape) ** 1.1));
}

/** @param {number} value */
export const rounded = (value) => Math.round(value * 10) / 10;

/**
 * How far the outline of a shape is from its centre, along a unit vector.
 * @type {(shape: Shape, dx: number, dy: number) => number}
 */
function reach(shape, dx, dy) {
  if (shape.dot) return shape.dot;
  const radius = cornerRadius(shape);
  if (shape.width === 2 * radius) return radius;
  const [x, y] = [Math.abs(dx), Math.abs(dy)];
  const toBox = Math.min(shape.width / 2 / x, HEIGHT / 2 / y);
  const [cornerX, cornerY] = [shape.width / 2 - radius, HEIGHT / 2 - radius];
  if (toBox * x <= cornerX || toBox * y <= cornerY) return toBox;
  const along = x * cornerX + y * cornerY;
  return along + Math.sqrt(Math.max(0, along ** 2 - cornerX ** 2 - cornerY ** 2 + radius ** 2));
}

/**
 * The point so many bulges from the straight line: 1 is on the link, and 2 its curve's control point.
 * @type {(link: Link, bulges: number) => Point}
 */
export function besideMiddle({ from, to, bulge = 0 }, bulges) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const aside = (bulges * bulge) / (Math.hypot(dx, dy) || 1);
  return { x: from.x + dx / 2 - aside * dy, y: from.y + dy / 2 + aside * dx };
}

/**
 * SVG path data for the lines of some links, and for their arrowheads.
 * @param {Link[]} links
 * @param {Map<Shape, string>} [centres] Coordinates as text, shared between calls.
 */
export function linkPaths(links, centres = new Map(), arrowScale = 1) {
  const [arrowLength, barbWidth] = [arrowScale * ARROW, arrowScale * BARB];
  /** @param {Shape} shape */
  const centre = (shape) =>
    centres.get(shape) ?? centres.set(shape, pointText(shape.x, shape.y)).get(shape);
  let lines = "";
  let heads = "";
  for (const link of links) {
    const { from, to, arrow, bulge } = link;
    const via = bulge ? besideMiddle(link, 2) : from;
    lines += `M${centre(from)}${bulge ? `Q${pointText(via.x, via.y)}` : ""} ${centre(to)}`;
    if (!arrow) continue;
    const length = Math.sqrt((to.x - via.x) ** 2 + (to.y - via.y) ** 2) || 1;
    const dx = (to.x - via.x) / length;
    const dy = (to.y - via.y) / length;
    const back = reach(to, dx, dy);
    const barb = pointText(-arrowLength * dx - barbWidth * dy, barbWidth * dx - arrowLength * dy);
    const base = pointText(2 * barbWidth * dy, -2 * barbWidth * dx);
    heads += `M${pointText(to.x - back * dx, to.y - back * dy)}l${barb} ${base}z`;
  }
  return { lines, heads };
}

/** In tenths, since whole numbers print far faster. @type {(x: number, y: number) => string} */
const pointText = (x, y) => `${Math.round(10 * x)}e-1 ${Math.round(10 * y)}e-1`;

/** @param {Link} link */
export function styleOf({ badge, witness, faint }) {
  if (badge) return "confused";
  if (witness) return "witness";
  return faint ? "faint" : "plain";
}

/** The distance vectors below shapes, each with its centre. @param {Shape[]} shapes */
export function vectorsOf(shapes) {
  return shapes.flatMap(({ x, y, vector }) =>
    vector ? { x, y: y + HEIGHT / 2 + 10, text: vector } : [],
  );
}

/** The small marks beside shapes and on links, each with its centre. @param {Scene} scene */
export function badgesOf({ shapes, links }) {
  const beside = shapes.flatMap(({ x, y, width, badge }) =>
    badge
      ? { x: badge.length > 3 ? x : x + width / 2 + 5, y: y - HEIGHT / 2 - 6, text: badge }
      : [],
  );
  const on = links.flatMap((link) =>
    link.badge ? { ...besideMiddle(link, 1), text: link.badge } : [],
  );
  return [...beside, ...on];
}

/**
 * The links in bundles of one style and one tail. Browsers paint many short paths much faster
 * than a single huge one, or than one element for each link.
 * @param {Scene} scene
 */
export function bundles(scene, arrowScale = 1) {
  /** @type {Record<ReturnType<typeof styleOf>, Map<Shape, Link[]>>} */
  const found = { faint: new Map(), plain: new Map(), witness: new Map(), confused: new Map() };
  for (const link of scene.links) {
    const byTail = found[styleOf(link)];
    if (!byTail.get(link.from)?.push(link)) byTail.set(link.from, [link]);
  }
  const centres = new Map();
  return /** @type {const} */ (["faint", "plain", "witness", "confused"]).flatMap((style) =>
    Array.from(found[style].values(), (links) => ({
      style,
      ...linkPaths(links, centres, arrowScale),
    })),
  );
}

/**
 * A copy whose larger side is `extent`, with its corner at the origin, and dots for shapes.
 * @type {(scene: Scene, extent: number, mostDot: number) => Scene}
 */
export function inDots({ shapes, links }, extent, mostDot) {
  const [xs, ys] = [shapes.map(({ x }) => x), shapes.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const scale = extent / Math.max(Math.max(...xs) - left, Math.max(...ys) - top, extent);
  const dot = Math.min(mostDot, Math.max(mostDot / 2, (scale * HEIGHT) / 2));
  /** @param {Shape} shape */
  const moved = (shape) => ({
    ...shape,
    x: scale * (shape.x - left),
    y: scale * (shape.y - top),
    dot,
  });
  const copies = new Map(shapes.map((shape) => [shape, moved(shape)]));
  /** @param {Shape} shape */
  const copy = (shape) => copies.get(shape) ?? shape;
  return {
    shapes: [...copies.values()],
    links: links.map((link) => ({ ...link, from: copy(link.from), to: copy(link.to) })),
    captions: [],
  };
}
