// Values against one variable. An unproven value is a hollow dot, on a line down to its bound.
import { select } from "d3-selection";

/**
 * @typedef {{label: string, isPicked: boolean, pick: () => void}} Choice
 * @typedef {{at: number, lower: number, upper: number, series: number, choice?: Choice}} Point
 * @typedef {{axis: string, series: string[], points: Point[], hasBars?: boolean}} Plot
 *
 * @typedef {object} Mark What the screen and the exports draw. Lines run to x2 and y2.
 * @property {"rule" | "span" | "bar" | "dot" | "ring" | "text"} kind
 * @property {number} x
 * @property {number} y
 * @property {number} [x2]
 * @property {number} [y2]
 * @property {number} [series]
 * @property {string} [text]
 * @property {"start" | "middle" | "end"} [anchor]
 */

export const [WIDTH, HEIGHT] = [340, 230];
const MARGIN = { left: 48, right: 10, top: 24, bottom: 38 };
const MOST_TICKS = 7;
const HEADROOM = 1.08;
const DOT = 3;
const SERIES_GAP = 2.5;
const KEY_WIDTH = 92;

/** Numbers at a round distance. @type {(least: number, most: number, values: number[]) => number[]} */
function ticks(least, most, values) {
  const rough = Math.max(values.every(Number.isInteger) ? 1 : 0, (most - least) / MOST_TICKS);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / step);
  const length = Math.floor(most / step) - first + 1;
  return Array.from({ length }, (_, place) => Number(((first + place) * step).toPrecision(12)));
}

/** @type {(least: number, most: number, from: number, to: number) => (value: number) => number} */
const scale = (least, most, from, to) => (value) =>
  from + ((value - least) / (most - least)) * (to - from);

/** @param {Plot | null} plot */
export const isWorthPlotting = (plot) => new Set(plot?.points.map(({ at }) => at)).size > 1;

/** @param {Plot} plot */
export function laidOut({ axis, series: titles, points, hasBars }) {
  const [places, values] = [points.map(({ at }) => at), points.map(({ upper }) => upper)];
  const step = (Math.max(...places) - Math.min(...places)) / (new Set(places).size - 1);
  const [first, last] = [Math.min(...places) - step, Math.max(...places) + step];
  const top = HEADROOM * Math.max(...values) || 1;
  const x = scale(first, last, MARGIN.left, WIDTH - MARGIN.right);
  const y = scale(0, top, HEIGHT - MARGIN.bottom, MARGIN.top);
  /** @type {Mark[]} */
  const marks = [{ kind: "text", text: axis, x: (x(first) + x(last)) / 2, y: HEIGHT - 8 }];
  for (const tick of ticks(0, top, values)) {
    marks.push({ kind: "rule", x: x(first), y: y(tick), x2: x(last) });
    marks.push({ kind: "text", text: String(tick), x: x(first) - 6, y: y(tick), anchor: "end" });
  }
  for (const tick of ticks(first, last, places))
    marks.push({ kind: "text", text: String(tick), x: x(tick), y: y(0) + 12 });
  const keyWidth = Math.min(KEY_WIDTH, (WIDTH - MARGIN.left) / titles.length);
  titles.forEach((text, series) => {
    marks.push({
      kind: "text",
      text,
      series,
      x: MARGIN.left + series * keyWidth,
      y: 8,
      anchor: "start",
    });
  });
  for (const { at, lower, upper, series } of points) {
    const place = {
      series,
      x: x(at) + SERIES_GAP * (series - (titles.length - 1) / 2),
      y: y(upper),
    };
    if (hasBars) marks.push({ ...place, kind: "bar", y2: y(0) });
    else if (lower === upper) marks.push({ ...place, kind: "dot" });
    else marks.push({ ...place, kind: "span", y2: y(lower) }, { ...place, kind: "ring" });
  }
  /** @param {number} at */
  const columnAt = (at) => ({
    x: x(at - step / 2),
    y: y(top),
    width: x(step) - x(0),
    height: y(0) - y(top),
  });
  return { marks, columnAt };
}

/** A mark's SVG element, in the colour `ink` on `ground`. @type {(mark: Mark, ink: string, ground: string) => [string, Record<string, string | number>]} */
export function elementOf({ kind, x, y, x2 = x, y2 = y, anchor = "middle" }, ink, ground) {
  if (kind === "text") return ["text", { x, y: y + 4, fill: ink, "text-anchor": anchor }];
  if (kind === "dot" || kind === "ring")
    return ["circle", { cx: x, cy: y, r: DOT, stroke: ink, fill: kind === "dot" ? ink : ground }];
  const width = { rule: 0.3, span: 1.5, bar: 14 }[kind];
  return ["line", { x1: x, y1: y, x2, y2, stroke: ink, "stroke-width": width }];
}

/** @type {(parent: HTMLElement, plot: Plot) => void} */
export function drawPlot(parent, plot) {
  const focused = [...parent.querySelectorAll(".choice")].findIndex((x) => x.matches(":focus"));
  parent.replaceChildren();
  if (!isWorthPlotting(plot)) return;
  const { marks, columnAt } = laidOut(plot);
  const svg = select(parent).append("svg").attr("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
  svg.attr("role", plot.points[0].choice ? "group" : "img");
  svg.attr("aria-label", `${plot.series.join(", ")} against ${plot.axis}`);
  /** @type {(name: string, attributes: object) => import("d3-selection").Selection<any, unknown, null, undefined>} */
  const append = (name, attributes) =>
    Object.entries(attributes).reduce(
      (made, [key, value]) => made.attr(key, value),
      svg.append(name),
    );
  for (const mark of marks) {
    const made = append(...elementOf(mark, "currentColor", "var(--card)")).text(mark.text ?? "");
    if (mark.series !== undefined) made.attr("class", `series-${mark.series % 5}`);
  }
  for (const { at, choice } of plot.points) {
    if (!choice) continue;
    const named = { "aria-label": choice.label, "aria-pressed": choice.isPicked };
    append("rect", { ...columnAt(at), ...named, class: "choice", role: "button", tabindex: 0 })
      .on("click", choice.pick)
      .on("keydown", ({ key }) => key === "Enter" && choice.pick())
      .append("title")
      .text(choice.label);
  }
  /** @type {SVGElement | undefined} */ (parent.querySelectorAll(".choice")[focused])?.focus();
}
