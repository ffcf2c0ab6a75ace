// A scene as a LaTeX document, with named styles and nodes so that it is easy to edit.
import { besideMiddle, boundsOf } from "../drawing/scene.js";

const PIXELS_A_CENTIMETRE = 45;
/** In centimetres. A larger drawing is scaled down to a page's width. */
const WIDEST = 17;

/** @type {Record<string, string>} */
const MACROS = {
  ...Object.fromEntries([..."#$%&_{}"].map((c) => [c, `\\${c}`])),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  "`": "\\textasciigrave{}",
  "'": "\\textquotesingle{}",
  "-": "-{}",
  ",": ",{}",
  "…": "\\dots{}",
  "∪": "$\\cup$",
  "×": "$\\times$",
  "≫": "$\\gg$",
  "∞": "$\\infty$",
  "′": "$'$",
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((c, digit) => [c, `\\textsubscript{${digit}}`])),
  "★": "$\\star$",
};
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );

const PREAMBLE = String.raw`\documentclass[tikz, border=2mm]{standalone}
\usepackage[T1]{fontenc}
\usetikzlibrary{arrows.meta, backgrounds}
% Stands for a character that pdfLaTeX lacks. With a Unicode font, make it \symbol{"#1}.
\newcommand{\codepoint}[1]{\scalebox{0.4}[1]{[#1]}}
\definecolor{landmark}{HTML}{2F55D4}`;
const STYLES = String.raw`  vertex/.style={draw=black!60, fill=white, rounded corners=3.3mm, minimum size=6.7mm,
    inner xsep=1.2mm, inner ysep=0mm, font=\small},
  landmark/.style={draw=landmark, fill=landmark, text=white, rounded corners=0.8mm},
  settled/.style={draw=landmark, fill=landmark!15, rounded corners=0.8mm},
  vector/.style={font=\scriptsize, fill=white, inner sep=0.3mm},
  operator/.style={draw=none, fill=black!8},
  collapsed/.style={dashed, fill=black!8},
  confused/.style={dashed, draw=orange!70!black, fill=orange!15},
  witness/.style={draw=red!70!black, very thick},
  edge/.style={draw=black!60},
  arc/.style={edge, -Stealth},
  faint/.style={opacity=0.35},`;
const STYLED = ["landmark", "settled", "operator", "collapsed", "confused", "witness"];

/** Text that LaTeX prints as it is. @param {string} text */
export function latexText(text) {
  return Array.from(text.replace(/\s/g, " "), (character) => {
    const code = character.codePointAt(0) ?? 0;
    const greek = GREEK[code - 0x3b1];
    if (Object.hasOwn(MACROS, character)) return MACROS[character];
    if (greek && greek !== "-") return `$\\${greek}$`;
    if (/[ -~À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž]/.test(character)) return character;
    return `\\codepoint{${code.toString(16).toUpperCase().padStart(4, "0")}}`;
  }).join("");
}

/**
 * TikZ's curves are cubic. With these control points, one is the link's parabola.
 * @param {import("../drawing/scene.js").Link} link
 */
function controlsOf(link) {
  const via = besideMiddle(link, 2);
  return [link.from, link.to].map(({ x, y }) => ({
    x: (x + 2 * via.x) / 3,
    y: (y + 2 * via.y) / 3,
  }));
}

/** @typedef {import("../drawing/scene.js").Shape} Shape */

/** The nodes' names. @param {Shape[]} shapes */
export function tikzNames(shapes) {
  const isPlain = /^[A-Za-z0-9_]{1,20}$/;
  return new Map(shapes.map((x, place) => [x, isPlain.test(x.key) ? x.key : `v-${place}`]));
}

/**
 * @param {import("../drawing/scene.js").Link[]} links
 * @param {Map<Shape, string>} names
 * @param {(point: import("../drawing/scene.js").Point) => string} at
 */
export function tikzLinks(links, names, at) {
  const lines = links.map((link) => {
    const { from, to, arrow, faint, witness, badge } = link;
    const styles = [
      arrow ? "arc" : "edge",
      faint && "faint",
      witness && "witness",
      badge && "confused, fill=none",
    ].filter(Boolean);
    const way = link.bulge ? `.. controls ${controlsOf(link).map(at).join(" and ")} ..` : "--";
    return `  \\draw[${styles.join(", ")}] (${names.get(from)}) ${way} (${names.get(to)});`;
  });
  return ["\\begin{scope}[on background layer]", ...lines, "\\end{scope}"];
}

/** @type {(styles: string, lines: string[], options?: string) => string} */
export function tikzDocument(styles, lines, options = "") {
  const opening = [PREAMBLE, "\\tikzset{", styles, "}", "\\begin{document}"];
  const picture = [`\\begin{tikzpicture}${options}`, ...lines.map((line) => `  ${line}`)];
  return [...opening, ...picture, "\\end{tikzpicture}", "\\end{document}", ""].join("\n");
}

/** By how much a scene must shrink to fit a page. @param {import("../drawing/scene.js").Scene} scene */
export function tikzScale(scene) {
  const { width, height } = boundsOf(scene);
  return Math.min(1, (WIDEST * PIXELS_A_CENTIMETRE) / Math.max(width, height));
}

/** @param {import("../drawing/scene.js").Scene} scene */
export function toTikz(scene) {
  const { shapes, links, captions } = scene;
  const [{ left, top }, scale] = [boundsOf(scene), tikzScale(scene)];
  // TeX cannot measure much more than 5 m, so the coordinates are scaled here, and the nodes by TikZ.
  /** @param {import("../drawing/scene.js").Point} point */
  const at = ({ x, y }) =>
    `(${[x - left, top - y].map((z) => ((scale * z) / PIXELS_A_CENTIMETRE).toFixed(2)).join(", ")})`;
  const names = tikzNames(shapes);
  const nodes = shapes.map((shape) => {
    const styles = ["vertex", ...STYLED.filter((mark) => shape.marks.includes(mark))];
    if ((shape.size ?? 1) !== 1) styles.push(`scale=${shape.size?.toFixed(2)}`);
    if (shape.badge)
      styles.push(`label={[font=\\tiny, inner sep=0]45:{${latexText(shape.badge)}}}`);
    if (shape.vector) styles.push(`label={[vector]below:{${latexText(shape.vector)}}}`);
    const below = shape.subscript ? `\\textsubscript{${latexText(shape.subscript)}}` : "";
    return `\\node[${styles.join(", ")}] (${names.get(shape)}) at ${at(shape)} {${latexText(shape.label)}${below}};`;
  });
  const texts = captions.map((x) => `\\node[anchor=east] at ${at(x)} {${latexText(x.text)}};`);
  const shrunk = `[every node/.style={scale=${scale.toFixed(3)}}, vertex/.append style={rounded corners=${(3.3 * scale).toFixed(2)}mm}]`;
  return tikzDocument(
    STYLES,
    [...nodes, ...texts, ...tikzLinks(links, names, at)],
    scale < 1 ? shrunk : "",
  );
}
