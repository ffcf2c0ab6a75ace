// A network too large for SVG. A worker lays it out and paints it, so the page never waits for it.
import { pointer } from "d3-selection";
import { make } from "../dom.js";
import { ARROW_KEYS, Viewport } from "./viewport.js";

const REACH_PIXELS = 12;
const MARGIN = 0.03;
const FOUND_LINK_PIXELS = 45;
const COLOURS = ["card", "line", "ink", "accent", "warn"];

export class NetworkView {
  #canvas = make("canvas", {
    tabIndex: 0,
    role: "img",
    ariaLabel: "The network. Squares are landmarks.",
  });
  #container;
  #viewport;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {import("../state/types.js").Placed | null} */
  #placed = null;
  /** @type {Map<string, number>} */
  #index = new Map();
  /** @type {string[]} */
  #names = [];
  #isPainting = false;
  #isBehind = false;
  #found = -1;
  /** @type {(image: Blob) => void} */
  #onImage = () => {};

  /**
   * @param {HTMLElement} container
   * @param {(name: string) => void} activate
   * @param {(name?: string) => void} hover
   */
  constructor(container, activate, hover) {
    const canvas = this.#canvas;
    this.#container = container;
    container.append(canvas);
    this.#viewport = new Viewport(container, canvas, {
      name: "network",
      bounds: () => this.#bounds(),
      largestFit: 1000,
      closest: 5000,
      moved: () => this.#paint(),
    });
    canvas.addEventListener("pointermove", (event) => {
      if (event.buttons) return;
      const name = this.#nameAt(event);
      canvas.title = name ?? "";
      hover(name);
    });
    canvas.addEventListener("pointerleave", () => hover());
    canvas.addEventListener("click", (event) => {
      const name = this.#nameAt(event);
      if (name !== undefined) activate(name);
    });
    canvas.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && this.#found >= 0) activate(this.#names[this.#found]);
      if (!ARROW_KEYS[event.key]) return;
      this.#viewport.pan(...ARROW_KEYS[event.key]);
      event.preventDefault();
    });
    new MutationObserver(() => this.#paint()).observe(document.documentElement, {
      attributes: true,
    });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#paint());
  }

  /** @param {import("../state/types.js").Picture | null} picture */
  show(picture) {
    this.#worker?.terminate();
    [this.#worker, this.#placed, this.#isPainting, this.#found] = [null, null, false, -1];
    this.#names = picture?.network?.names ?? [];
    this.#index = new Map(this.#names.map((name, vertex) => [name, vertex]));
    this.#container.ariaBusy = "true";
    if (!picture?.network) return;
    this.#worker = new Worker(`assets/${BUILD.version}/network.js`);
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.postMessage({ network: picture.network, points: picture.points });
  }

  /** @type {(landmarks: string[], lit: string[]) => void} */
  mark(landmarks, lit) {
    const [chosen, pointed] = [landmarks, lit].map((names) =>
      names.flatMap((name) => this.#index.get(name) ?? []),
    );
    this.#worker?.postMessage({ marks: { chosen, pointed } });
    this.#paint();
  }

  /** @param {string} name */
  reveal(name) {
    this.#found = this.#index.get(name) ?? -1;
    if (!this.#placed || this.#found < 0) return this.#paint();
    const { points, linkLength } = this.#placed;
    const scale = Math.max(this.#viewport.transform.k, FOUND_LINK_PIXELS / linkLength);
    this.#viewport.centre(points[2 * this.#found], points[2 * this.#found + 1], scale);
  }

  /** The whole network, in light colours. @returns {Promise<Blob>} */
  toPng() {
    this.#worker?.postMessage({ imageOf: this.#bounds() });
    return new Promise((done) => {
      this.#onImage = done;
    });
  }

  #bounds() {
    const { width = 1, height = 1 } = this.#placed ?? {};
    const margin = MARGIN * Math.max(width, height);
    return { left: -margin, top: -margin, width: width + 2 * margin, height: height + 2 * margin };
  }

  /** @param {{placed?: import("../state/types.js").Placed, frame?: ImageBitmap, image?: Blob}} reply */
  #receive({ placed, frame, image }) {
    if (image) this.#onImage(image);
    if (placed) {
      this.#placed = placed;
      this.#viewport.fit();
    }
    if (!frame) return;
    [this.#canvas.width, this.#canvas.height] = [frame.width, frame.height];
    this.#canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(frame);
    this.#container.ariaBusy = "false";
    this.#isPainting = false;
    if (this.#isBehind) this.#paint();
  }

  /** One frame at a time; the views that are passed meanwhile are skipped. */
  #paint() {
    const { width, height } = this.#viewport.size;
    this.#isBehind = this.#isPainting;
    if (this.#isPainting || !this.#placed || !width) return;
    this.#isPainting = true;
    const { k, x, y } = this.#viewport.transform;
    const colours = COLOURS.map((name) => {
      this.#canvas.style.color = `var(--${name})`;
      return [name, getComputedStyle(this.#canvas).color];
    });
    const view = { k, x, y, width, height, density: devicePixelRatio, found: this.#found };
    this.#worker?.postMessage({ view: { ...view, colours: Object.fromEntries(colours) } });
  }

  /** @param {MouseEvent} event */
  #nameAt(event) {
    const { transform } = this.#viewport;
    const [x, y] = transform.invert(pointer(event));
    const points = this.#placed?.points ?? [];
    let [nearest, least] = [-1, (REACH_PIXELS / transform.k) ** 2];
    for (let at = 0; at < points.length; at += 2) {
      const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2;
      if (square < least) [nearest, least] = [at / 2, square];
    }
    return this.#names[nearest];
  }
}
