// Drafts that something else has replaced, the latest first.
import { DEFAULTS, fromStored, textKey, toStored } from "./document.js";

const MOST = 12;

/** @typedef {import("./document.js").Document} Document */

/** How many characters two texts have in common at their start, and then at their end. @type {(a: string, b: string) => [number, number]} */
export function commonEnds(a, b) {
  const most = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [start, end];
}

export class Recent {
  #key;

  /** @param {string} key */
  constructor(key) {
    this.#key = key;
  }

  /** @returns {Document[]} */
  list() {
    try {
      return JSON.parse(localStorage.getItem(this.#key) ?? "[]").map(fromStored);
    } catch {
      return [];
    }
  }

  /**
   * Keeps `old` if `next` is more than an edit of it.
   * @type {(old: Document, next: Document) => void}
   */
  keepIfReplaced(old, next) {
    for (const mode of /** @type {const} */ (["graph", "sets"])) {
      const [before, after] = [old, next].map((document) => document[textKey({ mode })]);
      const [start, end] = commonEnds(before, after);
      if (2 * (start + end) < before.length) this.keep({ ...old, mode });
    }
  }

  /** @param {Document} document */
  keep(document) {
    const key = textKey(document);
    if (!document[key].trim() || document[key] === DEFAULTS[key]) return;
    const others = this.list().filter((other) => other[textKey(other)] !== document[key]);
    for (const kept = [document, ...others].slice(0, MOST); kept.length; kept.pop()) {
      try {
        return localStorage.setItem(this.#key, JSON.stringify(kept.map(toStored)));
      } catch {
        // The storage is full, so the oldest has to go.
      }
    }
  }
}
