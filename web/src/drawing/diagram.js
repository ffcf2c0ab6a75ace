// Shows a scene in SVG, with pan, zoom, dragging and the keyboard.
import { drag } from "d3-drag";
import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { make } from "../dom.js";
import {
  badgesOf,
  boundsOf,
  bundles,
  cornerRadius,
  HEIGHT,
  linkOpacity,
  linkPaths,
} from "./scene.js";

/** @typedef {import("./scene.js").Shape} Shape */
/**
 * @typedef {object} Behaviour
 * @property {string} name
 * @property {(shape: Shape) => void} activate
 * @property {(shape: Shape | null) => void} [point]
 * @property {(shape: Shape) => string} [tooltip]
 * @property {boolean} [movable]
 */

/** @type {Record<string, [number, number]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const LAYERS = ["links", "spotlight", "captions", "shapes", "badges"];
const LARGEST_FIT = 1.8;

export class Diagram {
  /** @type {import("./scene.js").Scene} */
  scene = { shapes: [], links: [], captions: [] };
  #behaviour;
  #container;
  #svg;
  #layers;
  #zoom;
  #tooltip = make("div", { className: "tooltip", role: "tooltip", hidden: true });
  /** @type {string | null} */
  #pointed = null;
  #focused = "";
  #isFitted = true;
  #size = { width: 0, height: 0 };

  /**
   * @param {HTMLElement} container
   * @param {Behaviour} behaviour
   */
  constructor(container, behaviour) {
    this.#container = container;
    this.#behaviour = behaviour;
    this.#svg = select(container)
      .append("svg")
      .attr("role", "group")
      .attr("aria-label", behaviour.name);
    const world = this.#svg.append("g");
    const [links, spotlight, captions, shapes, badges] = LAYERS.map((name) =>
      world.append("g").attr("class", name),
    );
    this.#layers = { links, spotlight, captions, shapes, badges: badges.attr("aria-hidden", true) };
    // The wheel zooms only after a click, so that it does not catch a scroll down the page.
    let hasWheel = false;
    container.addEventListener("pointerdown", () => {
      hasWheel = true;
    });
    container.addEventListener("pointerleave", () => {
      hasWheel = false;
    });
    this.#zoom = /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */ (zoom())
      .scaleExtent([0.02, 6])
      .filter((event) => {
        if (event.type === "wheel") return hasWheel || event.ctrlKey;
        return event.touches ? event.touches.length > 1 : !event.button;
      })
      .on("zoom", ({ transform, sourceEvent }) => {
        world.attr("transform", transform);
        this.#tooltip.hidden = true;
        if (sourceEvent) this.#isFitted = false;
      });
    this.#svg.call(this.#zoom).on("dblclick.zoom", null);
    container.append(this.#tooltip, this.#zoomButtons());
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = contentRect;
      if (this.#isFitted) this.fit();
    }).observe(container);
  }

  #zoomButtons() {
    /** @type {(text: string, label: string, onclick: () => void) => HTMLElement} */
    const button = (text, label, onclick) =>
      make(
        "button",
        { type: "button", ariaLabel: `${label}: ${this.#behaviour.name}`, onclick },
        text,
      );
    /** @param {number} factor */
    const scale = (factor) => () => {
      this.#isFitted = false;
      this.#svg.call(this.#zoom.scaleBy, factor);
    };
    return make(
      "div",
      { className: "zoom" },
      button("−", "Zoom out", scale(1 / 1.4)),
      button("+", "Zoom in", scale(1.4)),
      button("Fit", "Fit", () => this.fit()),
    );
  }

  fit() {
    this.#isFitted = true;
    const { width, height } = this.#size;
    if (!width || !height) return;
    const box = boundsOf(this.scene);
    const scale = Math.min(LARGEST_FIT, width / box.width, height / box.height);
    const view = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-box.left - box.width / 2, -box.top - box.height / 2);
    this.#zoom.extent([
      [0, 0],
      [width, height],
    ]);
    this.#svg.call(this.#zoom.transform, view);
  }

  /**
   * Shows another scene. The view moves only for a fresh one, or to bring a new shape into sight.
   * @type {(scene: import("./scene.js").Scene, isFresh: boolean) => void}
   */
  setScene(scene, isFresh) {
    this.scene = scene;
    if (isFresh || (this.#isFitted && !scene.shapes.every((shape) => this.#isInSight(shape))))
      this.fit();
  }

  /** @param {Shape} shape */
  #onScreen(shape) {
    return zoomTransform(/** @type {SVGSVGElement} */ (this.#svg.node())).apply([shape.x, shape.y]);
  }

  /** @param {Shape} shape */
  #isInSight(shape) {
    const [[left, top], [right, bottom]] = [-1, 1].map((side) =>
      this.#onScreen({
        ...shape,
        x: shape.x + (side * shape.width) / 2,
        y: shape.y + (side * HEIGHT) / 2,
      }),
    );
    return left >= 0 && top >= 0 && right <= this.#size.width && bottom <= this.#size.height;
  }

  /** Draws the scene as it is now. */
  draw() {
    const { scene } = this;
    this.#layers.links.style("--strength", linkOpacity(scene));
    drawBundles(this.#layers.links, bundles(scene));
    this.#layers.captions
      .selectAll("text")
      .data(scene.captions)
      .join("text")
      .attr("x", ({ x }) => x)
      .attr("y", ({ y }) => y)
      .text(({ text }) => text);
    this.drawShapes();
  }

  /** Draws the shapes alone, which is enough when only their marks have changed. */
  drawShapes() {
    const { shapes } = this.scene;
    const stop = shapes.find(({ key }) => key === this.#focused) ?? shapes[0];
    const groups = this.#groups()
      .data(shapes, ({ key }) => key)
      .join((enter) => this.#create(enter))
      .attr("class", ({ marks }) => ["shape", ...marks].join(" "))
      .attr("transform", ({ x, y }) => `translate(${x} ${y})`)
      .attr("aria-label", ({ description }) => description)
      .attr("tabindex", (shape) => (shape === stop ? 0 : -1));
    groups
      .select("rect")
      .attr("x", ({ width }) => -width / 2)
      .attr("width", ({ width }) => width)
      .attr("rx", cornerRadius);
    groups.select(".label").text(({ label }) => label);
    this.#layers.badges
      .selectAll("text")
      .data(badgesOf(this.scene))
      .join("text")
      .attr("x", ({ x }) => x)
      .attr("y", ({ y }) => y)
      .text(({ text }) => text);
    this.#spotlight();
  }

  /** @returns {import("d3-selection").Selection<SVGGElement, Shape, SVGGElement, unknown>} */
  #groups() {
    return this.#layers.shapes.selectAll("g");
  }

  /** @param {import("d3-selection").Selection<import("d3-selection").EnterElement, Shape, SVGGElement, unknown>} enter */
  #create(enter) {
    const groups = enter.append("g").attr("role", "button");
    groups
      .append("rect")
      .attr("y", -HEIGHT / 2)
      .attr("height", HEIGHT);
    groups.append("text").attr("class", "label");
    groups
      .on("click", (_, shape) => this.#behaviour.activate(shape))
      .on("pointerenter", (_, shape) => this.#point(shape))
      .on("keydown", (event, shape) => this.#press(event, shape))
      .on("pointerleave blur", () => this.#point(null))
      .on("focus", (_, shape) => {
        this.#focused = shape.key;
        this.#point(shape);
      });
    if (!this.#behaviour.movable) return groups;
    const dragging = /** @type {import("d3-drag").DragBehavior<SVGGElement, Shape, Shape>} */ (
      drag()
    )
      .clickDistance(4)
      .on("drag", ({ x, y }, shape) => this.#move(shape, x, y));
    return groups.call(dragging);
  }

  /** @type {(shape: Shape, x: number, y: number) => void} */
  #move(shape, x, y) {
    Object.assign(shape, { x, y });
    this.draw();
  }

  /** @type {(event: KeyboardEvent, shape: Shape) => void} */
  #press(event, shape) {
    const [dx, dy] = ARROW_KEYS[event.key] ?? [0, 0];
    if (event.key === "Enter" || event.key === " ") this.#behaviour.activate(shape);
    else if (event.key === "Escape") this.#point(null);
    else if (!dx && !dy) return;
    else if (event.ctrlKey) this.#svg.call(this.#zoom.translateBy, -40 * dx, -40 * dy);
    else if (event.shiftKey && this.#behaviour.movable)
      this.#move(shape, shape.x + 10 * dx, shape.y + 10 * dy);
    else {
      const { shapes } = this.scene;
      const next = shapes[(shapes.indexOf(shape) + dx + dy + shapes.length) % shapes.length];
      if (!this.#isInSight(next)) this.#svg.call(this.#zoom.translateTo, next.x, next.y);
      this.focus(next.key);
    }
    event.preventDefault();
  }

  /** @param {string} key */
  focus(key) {
    this.#groups()
      .filter((shape) => shape.key === key)
      .node()
      ?.focus({ preventScroll: true });
    this.drawShapes();
  }

  /** @param {Shape | null} shape */
  #point(shape) {
    this.#pointed = shape?.key ?? null;
    this.#spotlight();
    this.#behaviour.point?.(shape);
  }

  #spotlight() {
    const shape = this.scene.shapes.find(({ key }) => key === this.#pointed);
    const touching = shape
      ? this.scene.links.filter(({ from, to }) => from === shape || to === shape)
      : [];
    drawBundles(this.#layers.spotlight, shape ? [{ style: "lit", ...linkPaths(touching) }] : []);
    const text = shape && this.#behaviour.tooltip?.(shape);
    this.#tooltip.hidden = !text;
    if (!shape || !text) return;
    this.#tooltip.textContent = text;
    const [x, y] = this.#onScreen({ ...shape, y: shape.y + HEIGHT / 2 });
    const room = this.#container.clientWidth - this.#tooltip.offsetWidth;
    this.#tooltip.style.left = `${Math.max(0, Math.min(room, x - this.#tooltip.offsetWidth / 2))}px`;
    this.#tooltip.style.top = `${y + 8}px`;
  }
}

/**
 * @param {import("d3-selection").Selection<SVGGElement, unknown, null, undefined>} layer
 * @param {{style: string, lines: string, heads: string}[]} paths
 */
function drawBundles(layer, paths) {
  const parts = paths.flatMap(({ style, lines, heads }) => [
    { style: `lines ${style}`, data: lines },
    ...(heads ? [{ style: `heads ${style}`, data: heads }] : []),
  ]);
  layer
    .selectAll("path")
    .data(parts)
    .join("path")
    .filter(({ style, data }, place, paths) => {
      const path = /** @type {Element} */ (paths[place]);
      return path.getAttribute("d") !== data || path.getAttribute("class") !== style;
    })
    .attr("class", ({ style }) => style)
    .attr("d", ({ data }) => data);
}
