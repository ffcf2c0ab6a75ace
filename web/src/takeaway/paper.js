// The style of a paper: small dots, names beside them in mathematics, and a column's width.
import { routeLinks } from "../drawing/detours.js";
import { covers, placeNames } from "../drawing/lettering.js";
import { besideMiddle, bundles, inDots, linkOpacity } from "../drawing/scene.js";
import { escaped, PART_FILLS, svgDocument, tag } from "./svg.js";
import { latexText, tikzDocument, tikzLinks, tikzNames } from "./tikz.js";

/** @typedef {import("../drawing/scene.js").Scene} Scene */
/** @typedef {import("../drawing/scene.js").Shape} Shape */
/** @typedef {import("../drawing/lettering.js").Box} Box */
/** @typedef {{stem: string, index: string, isMathematics: boolean}} Name */

const PIXELS_A_CENTIMETRE = 96 / 2.54;
const COLUMN = 8.4 * PIXELS_A_CENTIMETRE;
const [MARGIN, DOT, SQUARE, OPERATOR] = [26, 2.6, 8, 8];
const [FONT_SIZE, LETTER_WIDTH, INDEX_SHARE] = [11, 6, 0.72];
/** Past this many vertices, only landmarks are named. */
const CROWD = 64;
const INK_STEP = 6;
const ARROW_SCALE = 0.65;
const STYLES = String.raw`  vertex/.style={circle, fill, inner sep=0, minimum size=1.3mm},
  landmark/.style={rectangle, fill=landmark, minimum size=2.1mm},
  operator/.style={fill=white, minimum size=4mm, font=\footnotesize},
  vertex name/.style={inner sep=0, font=\footnotesize},
  edge/.style={draw=black!70},
  arc/.style={edge, -{Stealth[length=1.7mm]}},`;

/** @param {Shape} shape */
const isOperator = ({ marks }) => marks.includes("operator") || marks.includes("collapsed");
/** What is written inside its dot: an operator, or the number of its part. @param {Shape} shape */
const inside = (shape) =>
  isOperator(shape) ? shape.label : shape.marks.includes("part") ? shape.badge.split(" ")[0] : "";
/** @param {Shape} shape */
const isLandmark = ({ marks }) => marks.includes("landmark");

/** @param {Shape} shape @returns {Name} */
function nameOf({ label, subscript }) {
  const [, stem, index] = /^([A-Za-z])_?(\d+(?:_\d+)*)$/.exec(label) ?? [];
  if (stem) return { stem, index: index.replaceAll("_", ","), isMathematics: true };
  return { stem: label, index: subscript ?? "", isMathematics: /^([A-Za-z]|\d+)$/.test(label) };
}

/** The dots, and each name that there is room for. @param {Scene} onScreen */
export function paperScene(onScreen) {
  const scene = inDots(onScreen, COLUMN - 2 * MARGIN, DOT);
  const { shapes, links } = scene;
  for (const shape of shapes.filter(isLandmark)) shape.dot = ((shape.size ?? 1) * SQUARE) / 2;
  for (const shape of shapes.filter(inside)) shape.dot = OPERATOR;
  routeLinks(scene);
  const [width, height] = [shapes.map(({ x }) => x), shapes.map(({ y }) => y)].map(
    (all) => Math.max(...all) + 2 * MARGIN,
  );
  const ink = links.slice(0, CROWD ** 2 / 8).flatMap((link) => {
    const [{ from, to }, via] = [link, besideMiddle(link, 2)];
    /** @type {(axis: "x" | "y", t: number) => number} */
    const at = (axis, t) =>
      (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * via[axis] + t ** 2 * to[axis];
    const length = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / INK_STEP);
    const shares = Array.from({ length }, (_, step) => step / length);
    return shares.map((t) => ({ x: at("x", t), y: at("y", t), width: DOT, height: DOT }));
  });
  const vertices = shapes.filter((shape) => !isOperator(shape));
  const others = vertices.length > CROWD ? [] : vertices.filter((shape) => !isLandmark(shape));
  const named = [...vertices.filter(isLandmark), ...others];
  const wanted = named.map((shape) => {
    const { stem, index } = nameOf(shape);
    const letters = stem.length + INDEX_SHARE * index.length;
    return { x: shape.x, y: shape.y, width: LETTER_WIDTH * letters, height: FONT_SIZE };
  });
  const dots = shapes.map(({ x, y, dot = DOT }) => ({ x, y, width: 2 * dot, height: 2 * dot }));
  const page = { left: -MARGIN, top: -MARGIN, width, height };
  const margins = [-MARGIN - COLUMN / 2, width - MARGIN + COLUMN / 2].map((x) => ({
    x,
    y: 0,
    width: COLUMN,
    height: Infinity,
  }));
  const boxes = placeNames(
    wanted,
    [...dots, ...margins],
    shapes.some(inside) ? 1.5 * OPERATOR : 1.1 * SQUARE,
    (box) => ink.filter((point) => covers(box, point)).length,
  );
  const names = boxes.flatMap((box, place) => (box ? { ...box, ...nameOf(named[place]) } : []));
  return { scene, names, page };
}

/** @param {Scene} onScreen */
export function toPaperSvg(onScreen) {
  const { scene, names, page } = paperScene(onScreen);
  const [colour, opacity] = ["#4a5163", linkOpacity(scene).toFixed(2)];
  let body = "";
  for (const { lines, heads } of bundles(scene, ARROW_SCALE)) {
    body += tag("path", { d: lines, fill: "none", stroke: colour, "stroke-width": 0.8, opacity });
    if (heads) body += tag("path", { d: heads, fill: colour, opacity });
  }
  const baseline = FONT_SIZE / 3;
  for (const shape of scene.shapes) {
    const { x, y, dot = DOT } = shape;
    const square = { x: x - dot, y: y - dot, width: 2 * dot, height: 2 * dot, fill: "#2f55d4" };
    const circle = {
      cx: x,
      cy: y,
      r: dot,
      fill: isOperator(shape)
        ? "#fff"
        : (PART_FILLS[(Number(inside(shape)) - 1) % PART_FILLS.length] ?? "#000"),
    };
    body += isLandmark(shape) ? tag("rect", square) : tag("circle", circle);
    if (inside(shape)) body += tag("text", { x, y: y + baseline }, escaped(inside(shape)));
  }
  for (const { x, y, stem, index, isMathematics } of names) {
    const slant = isMathematics && /\D/.test(stem) ? "italic" : "normal";
    const small = { dy: 2.5, "font-size": INDEX_SHARE * FONT_SIZE, "font-style": "normal" };
    const below = index && tag("tspan", small, escaped(index)).trimEnd();
    body += tag("text", { x, y: y + baseline, "font-style": slant }, escaped(stem) + below);
  }
  const font = {
    "font-family": "'Latin Modern Roman', 'Times New Roman', serif",
    "font-size": FONT_SIZE,
  };
  return svgDocument(page, { ...font, "text-anchor": "middle" }, body);
}

/** @param {Name} name */
function inLatex({ stem, index, isMathematics }) {
  if (isMathematics && /^[\d,]*$/.test(index)) return `$${stem}${index && `_{${index}}`}$`;
  const written = isMathematics ? `$${stem}$` : latexText(stem);
  return written + (index && `\\textsubscript{${latexText(index)}}`);
}

/** @param {Scene} onScreen */
export function toPaperTikz(onScreen) {
  const { scene, names } = paperScene(onScreen);
  /** @param {import("../drawing/scene.js").Point} point */
  const at = ({ x, y }) =>
    `(${[x, -y].map((z) => (z / PIXELS_A_CENTIMETRE).toFixed(2)).join(", ")})`;
  const ids = tikzNames(scene.shapes);
  const nodes = scene.shapes.map((shape) => {
    const square = `, landmark${(shape.size ?? 1) === 1 ? "" : `, scale=${shape.size?.toFixed(2)}`}`;
    const style = isOperator(shape)
      ? ", operator"
      : inside(shape)
        ? ", operator, draw"
        : isLandmark(shape)
          ? square
          : "";
    const text = latexText(inside(shape));
    return `\\node[vertex${style}] (${ids.get(shape)}) at ${at(shape)} {${text}};`;
  });
  const labels = names.map((name) => `\\node[vertex name] at ${at(name)} {${inLatex(name)}};`);
  const links = scene.links.map(({ from, to, arrow, bulge }) => ({ from, to, arrow, bulge }));
  return tikzDocument(STYLES, [...nodes, ...labels, ...tikzLinks(links, ids, at)]);
}
