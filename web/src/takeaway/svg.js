// A scene as a self-contained SVG or PNG, always in the light colours.
import {
  badgesOf,
  boundsOf,
  bundles,
  cornerRadius,
  FONT,
  FONT_SIZE,
  HEIGHT,
  linkOpacity,
  rounded,
  vectorsOf,
} from "../drawing/scene.js";

const INK = "#1c2230";
const LINE = "#6b7385";
const CONFUSED = "#9a5b00";
const WITNESS = "#c22945";
export const PART_FILLS = [
  "#cfe0ff",
  "#ffd9b0",
  "#c4edcf",
  "#f7cde6",
  "#fff3a8",
  "#c5eff2",
  "#e0d3ff",
  "#e2e2e2",
];
/** The later mark wins. @type {Record<string, Record<string, string>>} */
const STYLES = {
  operator: { fill: "#eceff5", stroke: "#eceff5" },
  collapsed: { fill: "#eceff5", "stroke-dasharray": "3 3" },
  landmark: { fill: "#2f55d4", stroke: "#2f55d4" },
  settled: { fill: "#dbe3fb", stroke: "#2f55d4" },
  confused: { fill: "#fff0d1", stroke: CONFUSED, "stroke-dasharray": "4 3" },
  witness: { stroke: WITNESS, "stroke-width": "3" },
  ...Object.fromEntries(PART_FILLS.map((fill, place) => [`part-${place}`, { fill }])),
};

/** @param {string} text */
export function escaped(text) {
  // XML has no way to write control characters.
  return text
    .replace(/\p{Cc}|[\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

/** @type {(name: string, attributes: Record<string, string | number>, text?: string) => string} */
export function tag(name, attributes, text = "") {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}>${text}</${name}>\n`;
}

/** @param {import("../drawing/scene.js").Scene} scene */
export function toSvg(scene) {
  let body = "";
  for (const { style, lines, heads } of bundles(scene)) {
    const colour = { plain: LINE, faint: LINE, witness: WITNESS, confused: CONFUSED }[style];
    const opacity = { plain: linkOpacity(scene), faint: 0.35, witness: 1, confused: 1 }[
      style
    ].toFixed(2);
    const thickness = colour === LINE ? 1.3 : 2.5;
    body += tag("path", {
      d: lines,
      fill: "none",
      stroke: colour,
      "stroke-width": thickness,
      opacity,
    });
    if (heads) body += tag("path", { d: heads, fill: colour, opacity });
  }
  for (const shape of scene.shapes) {
    const { x, y, marks, label, subscript } = shape;
    const styles = Object.entries(STYLES).filter(([mark]) => marks.includes(mark));
    const style = Object.assign(
      { fill: "#fff", stroke: LINE, "stroke-width": "1.5" },
      ...styles.map(([, s]) => s),
    );
    const [width, height] = [shape.width, HEIGHT].map((side) => side * (shape.size ?? 1));
    const box = { x: x - width / 2, y: y - height / 2, width, height };
    body += tag("rect", { ...box, rx: cornerRadius(shape), ...style });
    const fill = marks.includes("landmark") ? "#fff" : INK;
    const below = subscript
      ? tag("tspan", { dy: 4, "font-size": 12 }, escaped(subscript)).trimEnd()
      : "";
    body += tag("text", { x, y: y + 5, fill, "text-anchor": "middle" }, escaped(label) + below);
  }
  const halo = { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" };
  for (const { x, y, text } of [...badgesOf(scene), ...vectorsOf(scene.shapes)]) {
    body += tag(
      "text",
      { x, y: y + 4, fill: INK, "font-size": 11, "text-anchor": "middle", ...halo },
      escaped(text),
    );
  }
  for (const { x, y, text } of scene.captions) {
    body += tag("text", { x, y: y + 5, fill: LINE, "text-anchor": "end" }, escaped(text));
  }
  return svgDocument(boundsOf(scene), { "font-family": FONT, "font-size": FONT_SIZE }, body);
}

/** @type {(box: import("../drawing/viewport.js").Box, attributes: Record<string, string | number>, body: string) => string} */
export function svgDocument({ left, top, width, height }, attributes, body) {
  const viewBox = [left, top, width, height].map(rounded).join(" ");
  const ground = tag("rect", { x: left, y: top, width, height, fill: "#fff" });
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox, ...attributes };
  return tag("svg", root, `\n${ground}${body}`);
}

const [MOST_DENSITY, MOST_PIXELS] = [4, 4000];

/** @type {(svg: string) => Promise<Blob>} */
export async function toPng(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const { width, height } = image;
    const scale = Math.min(MOST_DENSITY, MOST_PIXELS / Math.max(width, height));
    const canvas = new OffscreenCanvas(Math.ceil(scale * width), Math.ceil(scale * height));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
