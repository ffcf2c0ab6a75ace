// A co-tree of any size in flat arrays, and the scene for the part of it that fits on screen.
import { grouped, shortened } from "../dom.js";
import { widthFor } from "./scene.js";

const SYMBOLS = ["", "∪", "×", "≫"];
export const OPERATOR_NAMES = ["vertex", "union", "join", "directed join"];
/** A subtree with up to this many leaves is shown whole; a larger one in about this width. */
const WHOLE = 16;
const WIDTH = 480;
const GAP = 14;
const DEEPEST = 7;
const LEVEL = 52;

export class CoTree {
  /** @param {{operators: string, leaves: string[]}} data */
  constructor({ operators, leaves }) {
    this.operators = operators;
    this.leaves = leaves;
    this.root = operators.length - 1;
    this.start = new Int32Array(operators.length);
    this.size = new Int32Array(operators.length);
    this.parent = new Int32Array(operators.length).fill(-1);
    /** The inner nodes, from the bottom up. @type {number[]} */
    this.inner = [];
    for (let node = 0; node < operators.length; node++) {
      if (this.isLeaf(node)) {
        this.start[node] = node - this.inner.length;
        this.size[node] = 1;
        continue;
      }
      const [left, right] = this.children(node);
      this.start[node] = this.start[left];
      this.size[node] = this.size[left] + this.size[right];
      this.parent[left] = this.parent[right] = node;
      this.inner.push(node);
    }
  }

  /** @param {number} node */
  isLeaf(node) {
    return this.operators[node] === "0";
  }

  /** @param {number} node */
  children(node) {
    return [node - 2 * this.size[node - 1], node - 1];
  }

  /** @param {number} node */
  namesBelow(node) {
    return this.leaves.slice(this.start[node], this.start[node] + this.size[node]);
  }

  /** @type {(node: number, levels: number) => number} */
  ancestor(node, levels) {
    let found = node;
    for (let left = levels; left > 0 && found !== this.root; left--) found = this.parent[found];
    return found;
  }

  /**
   * The scene below `top`. Large subtrees are opened first, and the rest are collapsed.
   * @param {number} top
   * @returns {import("./scene.js").Scene}
   */
  layOut(top) {
    const depth = new Map([[top, 0]]);
    const opened = new Set();
    const isSmall = this.size[top] <= WHOLE;
    /** @param {number} node */
    const room = (node) => this.#shape(node, false, 0).width + GAP;
    let width = room(top);
    while (isSmall || width < WIDTH) {
      const closed = [...depth.keys()].filter(
        (node) =>
          !opened.has(node) && !this.isLeaf(node) && (isSmall || (depth.get(node) ?? 0) < DEEPEST),
      );
      if (!closed.length) break;
      const largest = closed.reduce((a, b) => (this.size[b] > this.size[a] ? b : a));
      opened.add(largest);
      width += this.children(largest).reduce((sum, child) => sum + room(child), -room(largest));
      for (const child of this.children(largest)) depth.set(child, (depth.get(largest) ?? 0) + 1);
    }
    /** @type {Map<number, import("./scene.js").Shape>} */
    const shapes = new Map();
    /** @type {import("./scene.js").Link[]} */
    const links = [];
    let edge = 0;
    for (const node of [...depth.keys()].sort((a, b) => a - b)) {
      const shape = this.#shape(node, opened.has(node), LEVEL * (depth.get(node) ?? 0));
      const below = opened.has(node) ? this.children(node).flatMap((c) => shapes.get(c) ?? []) : [];
      shape.x = below.length ? (below[0].x + below[1].x) / 2 : edge + shape.width / 2;
      if (!below.length) edge += shape.width + GAP;
      links.push(...below.map((to) => ({ from: shape, to, arrow: false })));
      shapes.set(node, shape);
    }
    return { shapes: [...shapes.values()], links, captions: [] };
  }

  /** @type {(node: number, isOpen: boolean, y: number) => import("./scene.js").Shape} */
  #shape(node, isOpen, y) {
    const operator = Number(this.operators[node]);
    const name = this.leaves[this.start[node]];
    const count = grouped(this.size[node]);
    const summary = `${OPERATOR_NAMES[operator]} of ${count} vertices${isOpen ? "" : ", collapsed"}`;
    const label = operator ? SYMBOLS[operator] + (isOpen ? "" : ` ${count}`) : shortened(name, 14);
    const marks = operator ? [isOpen ? "operator" : "collapsed"] : [];
    const description = operator ? summary : name;
    return {
      key: String(node),
      label,
      x: 0,
      y,
      width: widthFor(label),
      marks,
      badge: "",
      description,
    };
  }
}
