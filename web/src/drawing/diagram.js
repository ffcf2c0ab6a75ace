// Shows a scene in SVG, with pan, zoom, dragging and the keyboard.
import { drag } from "d3-drag";
import { pointer, select } from "d3-selection";
import { isolated, make } from "../dom.js";
import { routeLinks } from "./detours.js";
import { LEAST, legibleAt } from "./legibility.js";
import { overlap } from "./placing.js";
import {
  badgesOf,
  boundsOf,
  bundles,
  cornerRadius,
  FONT_SIZE,
  HEIGHT,
  linkOpacity,
  linkPaths,
  vectorsOf,
} from "./scene.js";
import { ARROW_KEYS, Viewport } from "./viewport.js";

/** @typedef {import("./scene.js").Shape} Shape */
/**
 * @typedef {object} Behaviour
 * @property {string} name
 * @property {(shape: Shape) => void} activate
 * @property {(shape: Shape | null) => void} [point]
 * @property {(shape: Shape) => string} [tooltip]
 * @property {(kind: string) => void} [moved] If given, shapes can be moved.
 * @property {() => boolean} [joins] Whether a drag onto another shape means `join`.
 * @property {(from: Shape, to: Shape) => void} [join]
 * @property {(at: import("./scene.js").Point) => void} [clickBeside]
 * @property {(shape: Shape, key: string) => void} [press] For the other keys; a double click is F2.
 */

const LAYERS = ["links", "spotlight", "band", "captions", "shapes", "vectors", "badges"];
const LARGEST_FIT = 1.6;
const NUDGE = 10;
const CLICK_DISTANCE = 4;

export class Diagram {
  /** @type {import("./scene.js").Scene} */
  scene = { shapes: [], links: [], captions: [] };
  #behaviour;
  #container;
  #svg;
  #layers;
  viewport;
  #tooltip = make("div", { className: "tooltip", role: "tooltip", hidden: true });
  #namesButton = make(
    "button",
    { type: "button", className: "names", hidden: true, onclick: () => this.#zoomToNames() },
    "Zoom in for names",
  );
  /** @type {string | null} */
  #pointed = null;
  #focused = "";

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
    const [links, spotlight, band, captions, shapes, vectors, badges] = LAYERS.map((name) =>
      world.append("g").attr("class", name),
    );
    this.#layers = { links, spotlight, band, captions, shapes, vectors, badges };
    for (const layer of [vectors, badges]) layer.attr("aria-hidden", true);
    container.append(this.#tooltip, this.#namesButton);
    this.viewport = new Viewport(container, /** @type {Element} */ (this.#svg.node()), {
      name: behaviour.name,
      bounds: () => boundsOf(this.scene),
      largestFit: LARGEST_FIT,
      closest: 6,
      moved: () => {
        world.attr("transform", String(this.viewport.transform));
        this.#tooltip.hidden = true;
        this.#keepLegible();
      },
    });
    this.#svg.on("click", (event) => {
      const [x, y] = this.viewport.transform.invert(pointer(event));
      if (event.target === event.currentTarget) behaviour.clickBeside?.({ x, y });
    });
  }

  #keepLegible() {
    const { hasLabels, isSolid, growth } = legibleAt(this.scene.shapes, this.viewport.transform.k);
    this.#svg.classed("unlabelled", !hasLabels).classed("solid", isSolid);
    this.#namesButton.hidden = hasLabels;
    for (const [part, factor] of Object.entries(growth))
      this.#svg.style(`--${part}-growth`, factor.toFixed(2));
  }

  #zoomToNames() {
    const { x, y } = this.middle();
    this.viewport.centre(x, y, LEAST.label / FONT_SIZE);
  }

  /** The point of the scene in the middle of the view. */
  middle() {
    const { transform, size } = this.viewport;
    const [x, y] = transform.invert([size.width / 2, size.height / 2]);
    return { x, y };
  }

  /** Brings a shape into the middle, large enough to read. @param {string} key */
  reveal(key) {
    const shape = this.scene.shapes.find((other) => other.key === key);
    if (shape) this.viewport.centre(shape.x, shape.y, Math.max(1, this.viewport.transform.k));
    this.#point(shape ?? null);
  }

  /**
   * Shows another scene. The view moves only for a fresh one, or to bring a new shape into sight.
   * @type {(scene: import("./scene.js").Scene, isFresh: boolean) => void}
   */
  setScene(scene, isFresh) {
    this.scene = scene;
    routeLinks(scene);
    const { viewport } = this;
    if (isFresh || (viewport.isFitted && !scene.shapes.every((shape) => this.#isInSight(shape))))
      viewport.fit();
    this.#keepLegible();
  }

  /** @param {Shape} shape */
  #onScreen(shape) {
    return this.viewport.transform.apply([shape.x, shape.y]);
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
    const { width, height } = this.viewport.size;
    return left >= 0 && top >= 0 && right <= width && bottom <= height;
  }

  /** Draws the scene as it is now. */
  draw() {
    const { scene } = this;
    this.#layers.links.style("--strength", linkOpacity(scene));
    drawBundles(this.#layers.links, bundles(scene));
    drawTexts(this.#layers.captions, scene.captions);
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
      .attr("transform", ({ size = 1 }) => (size === 1 ? null : `scale(${size})`))
      .attr("rx", cornerRadius);
    // Laying text out anew is slow, so a label is written only when it has changed.
    groups
      .select(".label")
      .filter(
        ({ label, subscript = "" }, place, texts) =>
          /** @type {Element} */ (texts[place]).textContent !== label + subscript,
      )
      .text(({ label }) => label)
      .filter(({ subscript }) => Boolean(subscript))
      .append("tspan")
      .attr("class", "subscript")
      .attr("dy", 4)
      .text(({ subscript = "" }) => subscript);
    drawTexts(this.#layers.badges, badgesOf(this.scene));
    drawTexts(this.#layers.vectors, vectorsOf(shapes));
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
      .on("dblclick", (_, shape) => this.#behaviour.press?.(shape, "F2"))
      .on("pointerenter", (_, shape) => this.#point(shape))
      .on("keydown", (event, shape) => this.#press(event, shape))
      .on("pointerleave blur", () => this.#point(null))
      .on("focus", (_, shape) => {
        this.#focused = shape.key;
        this.#point(shape);
      });
    if (!this.#behaviour.moved) return groups;
    let hasMoved = false;
    const dragging = /** @type {import("d3-drag").DragBehavior<SVGGElement, Shape, Shape>} */ (
      drag()
    )
      .clickDistance(CLICK_DISTANCE)
      .on("drag", ({ x, y }, shape) => {
        hasMoved ||=
          Math.hypot(x - shape.x, y - shape.y) * this.viewport.transform.k > CLICK_DISTANCE;
        if (!hasMoved) return;
        if (!this.#behaviour.joins?.()) return this.#move(shape, x, y);
        const band = linkPaths([{ from: shape, to: { ...shape, x, y }, arrow: false }]);
        drawBundles(this.#layers.band, [{ style: "lit", ...band }]);
      })
      .on("end", ({ x, y }, shape) => {
        if (hasMoved) this.#drop(shape, { ...shape, x, y });
        hasMoved = false;
      });
    return groups.call(dragging);
  }

  /** @type {(shape: Shape, at: Shape) => void} */
  #drop(shape, at) {
    drawBundles(this.#layers.band, []);
    const target = this.scene.shapes.find((other) => other !== shape && overlap(other, at, 0));
    if (target && this.#behaviour.joins?.()) return this.#behaviour.join?.(shape, target);
    this.#move(shape, at.x, at.y);
    this.#behaviour.moved?.("");
  }

  /** @type {(shape: Shape, x: number, y: number) => void} */
  #move(shape, x, y) {
    Object.assign(shape, { x, y });
    routeLinks(this.scene);
    this.draw();
  }

  /** @type {(event: KeyboardEvent, shape: Shape) => void} */
  #press(event, shape) {
    const [dx, dy] = ARROW_KEYS[event.key] ?? [0, 0];
    if (event.key === "Enter" || event.key === " ") this.#behaviour.activate(shape);
    else if (event.key === "Escape") this.#point(null);
    else if (!dx && !dy) return this.#behaviour.press?.(shape, event.key);
    else if (event.ctrlKey) this.viewport.pan(dx, dy);
    else if (event.shiftKey && this.#behaviour.moved) {
      this.#move(shape, shape.x + NUDGE * dx, shape.y + NUDGE * dy);
      this.#behaviour.moved("nudging");
    } else {
      const { shapes } = this.scene;
      const next = shapes[(shapes.indexOf(shape) + dx + dy + shapes.length) % shapes.length];
      if (!this.#isInSight(next)) this.viewport.centre(next.x, next.y);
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
    this.#tooltip.replaceChildren(...isolated(text));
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

/**
 * @param {import("d3-selection").Selection<SVGGElement, unknown, null, undefined>} layer
 * @param {import("./scene.js").Caption[]} texts
 */
function drawTexts(layer, texts) {
  layer
    .selectAll("text")
    .data(texts)
    .join("text")
    .attr("x", ({ x }) => x)
    .attr("y", ({ y }) => y)
    .text(({ text }) => text);
}
