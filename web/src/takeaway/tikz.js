// A scene as a LaTeX document, with named styles and nodes so that it is easy to edit.
import { besideMiddle } from "../drawing/scene.js";

const PIXELS_A_CENTIMETRE = 45;
/** TeX cannot measure much more than 5 m. */
const WIDEST = 400;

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
\definecolor{landmark}{HTML}{2F55D4}
\tikzset{
  vertex/.style={draw=black!60, fill=white, rounded corners=3.3mm, minimum size=6.7mm,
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
  faint/.style={opacity=0.35},
}`;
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

/** @param {import("../drawing/scene.js").Scene} scene */
export function toTikz({ shapes, links, captions }) {
  const extent = Math.max(0, ...shapes.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
  const unit = Math.max(PIXELS_A_CENTIMETRE, (2 * extent) / WIDEST);
  /** @param {import("../drawing/scene.js").Point} point */
  const at = ({ x, y }) => `(${(x / unit).toFixed(2)}, ${(-y / unit).toFixed(2)})`;
  const names = new Map(
    shapes.map((shape, place) => [
      shape,
      /^[A-Za-z0-9_]{1,20}$/.test(shape.key) ? shape.key : `v-${place}`,
    ]),
  );
  const nodes = shapes.map((shape) => {
    const styles = ["vertex", ...STYLED.filter((mark) => shape.marks.includes(mark))];
    if (shape.badge)
      styles.push(`label={[font=\\tiny, inner sep=0]45:{${latexText(shape.badge)}}}`);
    if (shape.vector) styles.push(`label={[vector]below:{${latexText(shape.vector)}}}`);
    const below = shape.subscript ? `\\textsubscript{${latexText(shape.subscript)}}` : "";
    return `  \\node[${styles.join(", ")}] (${names.get(shape)}) at ${at(shape)} {${latexText(shape.label)}${below}};`;
  });
  const lines = links.map((link) => {
    const { from, to, arrow, faint, witness, badge } = link;
    const styles = [
      arrow ? "arc" : "edge",
      faint && "faint",
      witness && "witness",
      badge && "confused, fill=none",
    ].filter(Boolean);
    const way = link.bulge ? `.. controls ${controlsOf(link).map(at).join(" and ")} ..` : "--";
    return `    \\draw[${styles.join(", ")}] (${names.get(from)}) ${way} (${names.get(to)});`;
  });
  return [
    PREAMBLE,
    "\\begin{document}",
    "\\begin{tikzpicture}",
    ...nodes,
    ...captions.map(
      (caption) => `  \\node[anchor=east] at ${at(caption)} {${latexText(caption.text)}};`,
    ),
    "  \\begin{scope}[on background layer]",
    ...lines,
    "  \\end{scope}",
    "\\end{tikzpicture}",
    "\\end{document}",
    "",
  ].join("\n");
}
