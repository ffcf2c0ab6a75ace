// How large a drawing's parts are made, so that they stay visible at any zoom.
import { FONT_SIZE, HEIGHT } from "./scene.js";

/** The least sizes on screen, in pixels. A label that cannot grow to its own is left out. */
export const LEAST = { label: 9.5, stroke: 1.1, landmark: 11, vertex: 4.5 };
const STROKE = 1.3;
const MOST_LABEL_GROWTH = { short: 1.35, long: 1.15 };
/** Below this size on screen, an outline is too fine, and a vertex is a solid dot. */
const SOLID_PIXELS = 12;

/**
 * The factors by which the parts grow at this `zoom`.
 * @type {(shapes: {width: number}[], zoom: number) => {hasLabels: boolean, isSolid: boolean, growth: Record<string, number>}}
 */
export function legibleAt(shapes, zoom) {
  /** @type {(least: number, size: number) => number} */
  const needed = (least, size) => Math.max(1, least / (size * zoom));
  const areShort = shapes.every(({ width }) => width === HEIGHT);
  const most = MOST_LABEL_GROWTH[areShort ? "short" : "long"];
  const label = needed(LEAST.label, FONT_SIZE);
  const growth = {
    label: Math.min(most, label),
    mark: label,
    stroke: needed(LEAST.stroke, STROKE),
    landmark: needed(LEAST.landmark, HEIGHT),
    vertex: needed(LEAST.vertex, HEIGHT),
  };
  return { hasLabels: label <= most, isSolid: HEIGHT * zoom < SOLID_PIXELS, growth };
}
