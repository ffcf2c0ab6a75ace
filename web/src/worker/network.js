// The worker that lays a large network out, and paints it.
import { placeNames } from "../drawing/lettering.js";
import { sparseStress } from "./sparse-stress.js";

/**
 * @typedef {object} View
 * @property {number} k The scale; x and y are the shift.
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {number} density
 * @property {number} found
 * @property {Record<string, string>} colours
 */

const EXTENT = 1000;
const IMAGE = { size: 1500, density: 2.5 };
const LIGHT = { card: "#fff", line: "#6b7385", ink: "#1c2230", accent: "#2f55d4", warn: "#865000" };
const LINKS_A_PATH = 200;
const [MOST_DOTS, MOST_LABELS, MANY_LANDMARKS] = [2500, 160, 1500];
const [ARROW, SHORTEST_WITH_ARROW] = [7, 24];
const [FEW_POINTED, NAMED_LANDMARKS, LABEL_HEIGHT] = [6, 30, 13];
const DENSE_LINKS = 25_000;

/** @type {import("../state/types.js").Network} */
let network = { names: [], ends: [], arrows: 0 };
let points = new Float32Array();
let marks = { chosen: /** @type {number[]} */ ([]), pointed: /** @type {number[]} */ ([]) };

/** Moves the points into a box of a fixed size. @type {(given: ArrayLike<number>) => import("../state/types.js").Placed} */
function place(given) {
  const [least, most] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (let at = 0; at < given.length; at++) {
    least[at % 2] = Math.min(least[at % 2], given[at]);
    most[at % 2] = Math.max(most[at % 2], given[at]);
  }
  const scale = EXTENT / (Math.max(most[0] - least[0], most[1] - least[1]) || 1);
  points = Float32Array.from(given, (value, at) => scale * (value - least[at % 2]));
  const { ends } = network;
  const lengths = Float32Array.from({ length: ends.length / 2 }, (_, link) => {
    const [u, v] = [2 * ends[2 * link], 2 * ends[2 * link + 1]];
    return Math.hypot(points[u] - points[v], points[u + 1] - points[v + 1]);
  }).sort();
  const [width, height] = [0, 1].map((axis) => scale * (most[axis] - least[axis]));
  return { points, width, height, linkLength: lengths[lengths.length >> 1] || 1 };
}

/** @type {(pen: OffscreenCanvasRenderingContext2D, at: Float32Array, view: View) => void} */
function paintLinks(pen, at, { width, height }) {
  const { ends, arrows } = network;
  pen.beginPath();
  for (let link = 0, drawn = 0; link < ends.length / 2; link++) {
    const [u, v] = [2 * ends[2 * link], 2 * ends[2 * link + 1]];
    const [x1, y1, x2, y2] = [at[u], at[u + 1], at[v], at[v + 1]];
    const isAside = Math.max(x1, x2) < 0 || Math.min(x1, x2) > width;
    if (isAside || Math.max(y1, y2) < 0 || Math.min(y1, y2) > height) continue;
    pen.moveTo(x1, y1);
    pen.lineTo(x2, y2);
    const length = link < arrows ? Math.hypot(x2 - x1, y2 - y1) : 0;
    if (length > SHORTEST_WITH_ARROW) {
      const [dx, dy] = [(ARROW * (x2 - x1)) / length, (ARROW * (y2 - y1)) / length];
      pen.moveTo(x2 - 2 * dx - dy / 2, y2 - 2 * dy + dx / 2);
      pen.lineTo(x2 - dx, y2 - dy);
      pen.lineTo(x2 - 2 * dx + dy / 2, y2 - 2 * dy - dx / 2);
    }
    // Many short paths are painted much faster than one long one.
    if (++drawn % LINKS_A_PATH === 0) {
      pen.stroke();
      pen.beginPath();
    }
  }
  pen.stroke();
}

/** @param {View} view */
function paint(view) {
  const { k, x, y, width, height, density, found, colours } = view;
  const canvas = new OffscreenCanvas(Math.ceil(density * width), Math.ceil(density * height));
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
  const at = points.map((value, index) => k * value + (index % 2 ? y : x));
  /** @param {number} v */
  const isInSight = (v) =>
    at[2 * v] > 0 && at[2 * v] < width && at[2 * v + 1] > 0 && at[2 * v + 1] < height;
  const inSight = [...network.names.keys()].filter(isInSight);
  /** @type {(vertices: number[], radius: number, corner: number, colour: string) => void} */
  const dots = (vertices, radius, corner, colour) => {
    pen.fillStyle = colour;
    for (const v of vertices) {
      pen.beginPath();
      pen.roundRect(at[2 * v] - radius, at[2 * v + 1] - radius, 2 * radius, 2 * radius, corner);
      pen.fill();
    }
  };
  pen.scale(density, density);
  pen.fillStyle = colours.card;
  pen.fillRect(0, 0, width, height);
  const linksInSight = (network.ends.length / 2) * (inSight.length / network.names.length);
  pen.strokeStyle = colours.line;
  pen.lineWidth = Math.max(0.1, Math.min(1, Math.sqrt(DENSE_LINKS / linksInSight) / 2));
  paintLinks(pen, at, view);
  const isClose = inSight.length <= MOST_LABELS;
  const hasDots = inSight.length <= MOST_DOTS || network.ends.length < network.names.length;
  if (hasDots) dots(inSight, isClose ? 3 : 1.2, 3, colours.line);
  dots(marks.pointed, marks.pointed.length > FEW_POINTED ? 4 : 9, 9, colours.warn);
  dots(found < 0 ? [] : [found], 9, 9, colours.warn);
  const chosen = marks.chosen.filter(isInSight);
  const radius = chosen.length > MANY_LANDMARKS ? 2 : chosen.length > MOST_LABELS ? 3 : 5;
  dots(chosen, radius + 0.7, 1, colours.card);
  dots(chosen, radius, 1, colours.accent);
  Object.assign(pen, {
    font: "12px system-ui, sans-serif",
    fillStyle: colours.ink,
    strokeStyle: colours.card,
    lineWidth: 3,
    textAlign: "center",
    textBaseline: "middle",
  });
  const few = chosen.length <= NAMED_LANDMARKS ? chosen : [];
  const named = [...new Set([found, ...(isClose ? [...chosen, ...inSight] : few)])].filter(
    (v) => v >= 0,
  );
  /** @type {(v: number, width: number, height?: number) => import("../drawing/lettering.js").Box} */
  const boxAt = (v, width, height = width) => ({ x: at[2 * v], y: at[2 * v + 1], width, height });
  const names = named.map((v) =>
    boxAt(v, pen.measureText(network.names[v]).width + 2, LABEL_HEIGHT),
  );
  const covered = (isClose ? inSight : few).map((v) => boxAt(v, 2 * radius));
  placeNames(names, covered, 1.5 * radius).forEach((box, place) => {
    if (!box) return;
    pen.strokeText(network.names[named[place]], box.x, box.y);
    pen.fillText(network.names[named[place]], box.x, box.y);
  });
  return canvas;
}

/** @param {{left: number, top: number, width: number, height: number}} box */
function paintAll({ left, top, width, height }) {
  const k = IMAGE.size / Math.max(width, height);
  const view = { k, x: -k * left, y: -k * top, width: k * width, height: k * height };
  return paint({ ...view, density: IMAGE.density, found: -1, colours: LIGHT }).convertToBlob();
}

self.onmessage = async ({ data }) => {
  marks = data.marks ?? marks;
  if (data.network) {
    network = data.network;
    postMessage({ placed: place(data.points ?? sparseStress(network.names.length, network.ends)) });
  } else if (data.view) {
    const frame = paint(data.view).transferToImageBitmap();
    postMessage({ frame }, [frame]);
  } else if (data.imageOf) postMessage({ image: await paintAll(data.imageOf) });
};
