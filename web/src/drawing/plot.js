// Values against one variable. Unproven values are bars between their bounds.
import { select } from "d3-selection";

/**
 * @typedef {{label: string, isPicked: boolean, pick: () => void}} Choice
 * @typedef {{at: number, lower: number, upper: number, series: number, choice?: Choice}} Point
 * @typedef {{axis: string, series: string[], points: Point[]}} Plot
 */

const [WIDTH, HEIGHT] = [420, 250];
const MARGIN = { left: 48, right: 14, top: 24, bottom: 38 };
const MOST_TICKS = 7;
const HEADROOM = 1.08;
const DOT = 3.2;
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

/** @type {(parent: HTMLElement, plot: Plot) => void} */
export function drawPlot(parent, { axis, series: variants, points }) {
  const focused = [...parent.querySelectorAll(".choice")].findIndex((x) => x.matches(":focus"));
  parent.replaceChildren();
  const [places, values] = [points.map(({ at }) => at), points.map(({ upper }) => upper)];
  if (new Set(places).size < 2) return;
  const step = (Math.max(...places) - Math.min(...places)) / (new Set(places).size - 1);
  const [first, last] = [Math.min(...places) - step, Math.max(...places) + step];
  const top = HEADROOM * Math.max(...values) || 1;
  const x = scale(first, last, MARGIN.left, WIDTH - MARGIN.right);
  const y = scale(0, top, HEIGHT - MARGIN.bottom, MARGIN.top);

  const svg = select(parent).append("svg").attr("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
  svg.attr("role", points[0].choice ? "group" : "img");
  svg.attr("aria-label", `${variants.join(", ")} against ${axis}`);
  /**
   * @param {string | number} words
   * @param {number} left
   * @param {number} down
   */
  const write = (words, left, down, anchor = "middle") =>
    svg.append("text").text(words).attr("x", left).attr("y", down).attr("text-anchor", anchor);
  for (const tick of ticks(0, top, values)) {
    svg
      .append("path")
      .attr("class", "rule")
      .attr("d", `M${x(first)} ${y(tick)}H${x(last)}`);
    write(tick, x(first) - 6, y(tick), "end");
  }
  for (const tick of ticks(first, last, places)) write(tick, x(tick), y(0) + 12);
  write(axis, (x(first) + x(last)) / 2, HEIGHT - 8);
  const keyWidth = Math.min(KEY_WIDTH, (WIDTH - MARGIN.left) / variants.length);
  variants.forEach((variant, series) => {
    const name = variants.length > 1 ? `● ${variant}` : variant;
    write(name, MARGIN.left + series * keyWidth, 8, "start").attr("class", `series-${series % 5}`);
  });
  for (const { at, lower, upper, series, choice } of points) {
    const left = x(at) + SERIES_GAP * (series - (variants.length - 1) / 2);
    const mark =
      lower === upper
        ? svg.append("circle").attr("cx", left).attr("cy", y(upper)).attr("r", DOT)
        : svg.append("path").attr("d", `M${left} ${y(lower)}V${y(upper)}`);
    mark.attr("class", `value series-${series % 5}`);
    if (!choice) continue;
    const column = svg.append("rect").attr("class", "choice").attr("role", "button");
    column.attr("x", x(at - step / 2)).attr("width", x(step) - x(0));
    column.attr("y", y(top)).attr("height", y(0) - y(top));
    column.attr("tabindex", 0).attr("aria-pressed", choice.isPicked).on("click", choice.pick);
    column.on("keydown", ({ key }) => key === "Enter" && choice.pick());
    column.attr("aria-label", choice.label).append("title").text(choice.label);
  }
  /** @type {SVGElement | undefined} */ (parent.querySelectorAll(".choice")[focused])?.focus();
}
