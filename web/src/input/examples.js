// The gallery. An example opens as a link, so looking at it leaves the visitor's draft alone.

import { byId, make } from "../dom.js";
import { thumbnail } from "../drawing/thumbnail.js";
import { FRESH } from "../state/document.js";
import { encodeLink } from "../takeaway/link.js";
import { EXAMPLES } from "./example-list.js";

/**
 * @param {import("../state/persistence.js").Persistence} persistence
 * @param {Partial<import("../state/document.js").Document>} patch
 */
export async function openExample(persistence, patch) {
  document.querySelector(/** @type {"dialog"} */ ("dialog[open]"))?.close();
  const link = await encodeLink({ ...FRESH, ...patch });
  await persistence.visit(link ?? "");
}

/**
 * @param {import("../state/persistence.js").Persistence} persistence
 * @returns {() => Promise<void>} Adds the thumbnails; call it before showing the dialog.
 */
export function mountExamples(persistence) {
  /** @type {Map<string, HTMLElement>} */
  const bare = new Map();
  for (const [purpose, examples] of Object.entries(EXAMPLES)) {
    const items = examples.map(([title, point, patch]) => {
      const onclick = () => openExample(persistence, patch);
      const words = [make("b", {}, title), " ", make("span", { className: "hint" }, point)];
      const button = make("button", { type: "button", onclick }, ...words);
      bare.set(title, button);
      return make("li", {}, button);
    });
    byId("gallery").append(make("h3", {}, purpose), make("ul", { className: "gallery" }, ...items));
  }
  async function illustrate() {
    const sketches = await (await fetch(`assets/${BUILD.version}/sketches.json`)).json();
    for (const [title, button] of bare) button.prepend(thumbnail(sketches[title]));
    bare.clear();
  }
  return async () => {
    if (bare.size) illustrate().catch(() => {}); // The words are enough without them.
  };
}
