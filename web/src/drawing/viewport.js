// Pan, zoom and fit, for a drawing of either kind.
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { make } from "../dom.js";

/** @typedef {{left: number, top: number, width: number, height: number}} Box */
/** @type {Record<string, [number, number]>} */
export const ARROW_KEYS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM_STEP = 1.4;
const PAN_STEP = 40;

export class Viewport {
  transform = zoomIdentity;
  size = { width: 0, height: 0 };
  /** The visitor has not moved the view since it was last fitted. */
  isFitted = true;
  #surface;
  #zoom = zoom();
  #subject;

  /**
   * @param {HTMLElement} container
   * @param {Element} surface
   * @param {{name: string, bounds: () => Box, largestFit: number, closest: number, moved: () => void}} subject
   */
  constructor(container, surface, subject) {
    this.#surface = select(surface);
    this.#subject = subject;
    // The wheel zooms only after a click, so that it does not catch a scroll down the page.
    let hasWheel = false;
    container.addEventListener("pointerdown", () => {
      hasWheel = true;
    });
    container.addEventListener("pointerleave", () => {
      hasWheel = false;
    });
    this.#zoom
      .scaleExtent([0.02, subject.closest])
      .clickDistance(4)
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .filter((event) => {
        if (event.type === "wheel") return hasWheel || event.ctrlKey;
        return event.touches ? event.touches.length > 1 : !event.button;
      })
      .on("zoom", ({ transform, sourceEvent }) => {
        this.transform = transform;
        if (sourceEvent) this.isFitted = false;
        subject.moved();
      });
    this.#surface.call(this.#zoom).on("dblclick.zoom", null);
    container.append(this.#buttons());
    new ResizeObserver(([{ contentRect }]) => {
      this.size = contentRect;
      if (this.isFitted) this.fit();
      else subject.moved();
    }).observe(container);
  }

  #buttons() {
    /** @type {(text: string, label: string, onclick: () => void) => HTMLElement} */
    const button = (text, label, onclick) =>
      make(
        "button",
        { type: "button", ariaLabel: `${label}: ${this.#subject.name}`, onclick },
        text,
      );
    /** @param {number} factor */
    const scale = (factor) => () => {
      this.isFitted = false;
      this.#surface.call(this.#zoom.scaleBy, factor);
    };
    return make(
      "div",
      { className: "zoom" },
      button("−", "Zoom out", scale(1 / ZOOM_STEP)),
      button("+", "Zoom in", scale(ZOOM_STEP)),
      button("Fit", "Fit", () => this.fit()),
    );
  }

  fit() {
    const { width, height } = this.size;
    const box = this.#subject.bounds();
    const scale = Math.min(this.#subject.largestFit, width / box.width, height / box.height);
    if (scale) this.centre(box.left + box.width / 2, box.top + box.height / 2, scale);
    this.isFitted = true;
  }

  /** @type {(x: number, y: number, scale?: number) => void} */
  centre(x, y, scale = this.transform.k) {
    const middle = zoomIdentity.translate(this.size.width / 2, this.size.height / 2);
    this.isFitted = false;
    this.#surface.call(this.#zoom.transform, middle.scale(scale).translate(-x, -y));
  }

  /** @type {(dx: number, dy: number) => void} */
  pan(dx, dy) {
    const step = -PAN_STEP / this.transform.k;
    this.isFitted = false;
    this.#surface.call(this.#zoom.translateBy, step * dx, step * dy);
  }
}
