// A table's values against its first varying column. Unproven values are bars between their bounds.
import { select } from "d3-selection";

const [WIDTH, HEIGHT] = [420, 250];
const MARGIN = { left: 40, right: 14, top: 24, bottom: 38 };
const MOST_TICKS = 7;
const DOT = 3.2;
const SERIES_GAP = 2.5;
const KEY_WIDTH = 92;

/** Whole numbers at a round distance. @type {(least: number, most: number) => number[]} */
function ticks(least, most) {
  const rough = Math.max(1, (most - least) / MOST_TICKS);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / step);
  const length = Math.floor(most / step) - first + 1;
  return Array.from({ length }, (_, place) => (first + place) * step);
}

/** @type {(least: number, most: number, from: number, to: number) => (value: number) => number} */
const scale = (least, most, from, to) => (value) =>
  from + ((value - least) / (most - least)) * (to - from);

/**
 * @param {HTMLElement} parent
 * @param {import("../state/types.js").TableRow[]} rows
 * @param {string[]} variants
 */
export function drawPlot(parent, rows, variants) {
  parent.replaceChildren();
  const names = Object.keys(rows[0]?.keys ?? {});
  const axis = names.find((name) => rows.some(({ keys }) => keys[name] !== rows[0].keys[name]));
  if (!axis) return;
  const points = rows.flatMap(({ keys, cells }) =>
    cells.flatMap(({ lower, upper }, series) =>
      lower === null || upper === null ? [] : [{ at: Number(keys[axis]), lower, upper, series }],
    ),
  );
  if (!points.length) return;
  const places = points.map(({ at }) => at);
  const [first, last] = [Math.min(...places) - 1, Math.max(...places) + 1];
  const top = Math.max(...points.map(({ upper }) => upper)) + 1;
  const x = scale(first, last, MARGIN.left, WIDTH - MARGIN.right);
  const y = scale(0, top, HEIGHT - MARGIN.bottom, MARGIN.top);

  const svg = select(parent).append("svg").attr("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
  svg.attr("role", "img").attr("aria-label", `The values of the table against ${axis}`);
  /**
   * @param {string | number} words
   * @param {number} left
   * @param {number} down
   */
  const write = (words, left, down, anchor = "middle") =>
    svg.append("text").text(words).attr("x", left).attr("y", down).attr("text-anchor", anchor);
  for (const tick of ticks(0, top)) {
    svg
      .append("path")
      .attr("class", "rule")
      .attr("d", `M${x(first)} ${y(tick)}H${x(last)}`);
    write(tick, x(first) - 6, y(tick), "end");
  }
  for (const tick of ticks(first, last)) write(tick, x(tick), y(0) + 12);
  write(axis, (x(first) + x(last)) / 2, HEIGHT - 8);
  const keyWidth = Math.min(KEY_WIDTH, (WIDTH - MARGIN.left) / variants.length);
  variants.forEach((variant, series) => {
    const name = variants.length > 1 ? `● ${variant}` : variant;
    write(name, MARGIN.left + series * keyWidth, 8, "start").attr("class", `series-${series % 5}`);
  });
  for (const { at, lower, upper, series } of points) {
    const left = x(at) + SERIES_GAP * (series - (variants.length - 1) / 2);
    const mark =
      lower === upper
        ? svg.append("circle").attr("cx", left).attr("cy", y(upper)).attr("r", DOT)
        : svg.append("path").attr("d", `M${left} ${y(lower)}V${y(upper)}`);
    mark.attr("class", `value series-${series % 5}`);
  }
}
