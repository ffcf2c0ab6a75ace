// A plot as SVG and as TikZ.
import { elementOf, HEIGHT, laidOut, WIDTH } from "../drawing/plot.js";
import { FONT } from "../drawing/scene.js";
import { escaped, svgDocument, tag } from "./svg.js";
import { latexText, tikzDocument } from "./tikz.js";

/** @typedef {import("../drawing/plot.js").Plot} Plot */

const COLOURS = ["#2f55d4", "#865000", "#14683c", "#b8233f", "#1c2230"];
const TIKZ_COLOURS = ["landmark", "orange!70!black", "green!40!black", "red!70!black", "black"];
const ANCHORS = { start: "west", middle: "center", end: "east" };
const PIXELS_A_CENTIMETRE = WIDTH / 8.4;
const STYLES = String.raw`  rule/.style={black!20},
  span/.style={thick},
  bar/.style={line width=3.5mm},
  dot/.style={circle, draw, fill, inner sep=0, minimum size=1.4mm},
  ring/.style={dot, fill=white},
  words/.style={inner sep=0, font=\footnotesize},`;

/** @param {Plot} plot */
export function plotSvg(plot) {
  const elements = laidOut(plot).marks.map((mark) => {
    const ink = COLOURS[(mark.series ?? -1) % COLOURS.length] ?? "#566073";
    return tag(...elementOf(mark, ink, "#fff"), escaped(mark.text ?? ""));
  });
  const box = { left: 0, top: 0, width: WIDTH, height: HEIGHT };
  return svgDocument(box, { "font-family": FONT, "font-size": 12 }, elements.join(""));
}

/** @param {Plot} plot */
export function plotTikz(plot) {
  /** @type {(x: number, y: number) => string} */
  const at = (x, y) => `(${[x, -y].map((z) => (z / PIXELS_A_CENTIMETRE).toFixed(2)).join(", ")})`;
  const lines = laidOut(plot).marks.map((mark) => {
    const { kind, x, y, x2 = x, y2 = y, text = "", anchor = "middle" } = mark;
    const ink = TIKZ_COLOURS[(mark.series ?? -1) % TIKZ_COLOURS.length] ?? "black";
    if (kind === "text")
      return `\\node[${ink}, words, anchor=${ANCHORS[anchor]}] at ${at(x, y)} {${latexText(text)}};`;
    if (kind === "dot" || kind === "ring") return `\\node[${ink}, ${kind}] at ${at(x, y)} {};`;
    return `\\draw[${ink}, ${kind}] ${at(x, y)} -- ${at(x2, y2)};`;
  });
  return tikzDocument(STYLES, lines);
}
