// The controls around the editor.

import { byId, make, radios, setText, show } from "../dom.js";
import { DEFAULTS, FORMATS } from "../state/document.js";
import { meaningOf, VARIANTS } from "../variants.js";

const RULE_HINTS = {
  strict: "A landmark tells two vertices apart only if it reaches both.",
  infinite: "“Cannot be reached” counts as one more distance.",
  covered: "As infinite, and some landmark must reach each vertex.",
};

/** Names separated by commas; one with a comma of its own is in JSON's quotes. @param {string} text */
function parseNames(text) {
  const items = text.match(/\s*"(?:[^"\\]|\\.)*"\s*|[^,]+/g) ?? [];
  return items
    .map((item) => item.trim())
    .filter(Boolean)
    .map((item) => {
      try {
        return item.startsWith('"') ? String(JSON.parse(item)) : item;
      } catch {
        return item;
      }
    });
}

/** @param {string[]} names */
function formatNames(names) {
  return names
    .map((name) => (/^$|^\s|\s$|[,"\n]/.test(name) ? JSON.stringify(name) : name))
    .join(", ");
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountOptions(store, controller) {
  byId("format").append(
    ...Object.entries(FORMATS).map(([value, name]) => make("option", { value }, name)),
  );
  byId("variant").append(
    ...Object.entries(VARIANTS).map(([value, [name]]) => make("option", { value }, name)),
  );
  const times = byId("times", HTMLInputElement);
  times.addEventListener(
    "input",
    () => times.validity.valid && controller.edit({ times: times.valueAsNumber || 1 }),
  );
  store.watch(["times"], (state) => {
    if ((times.valueAsNumber || 1) !== state.times) times.valueAsNumber = state.times;
  });
  store.watch(["variant", "times", "truncate", "lengths"], (state) => {
    setText("meaning", meaningOf(state));
    show("length-name", state.lengths);
    if (state.times > 1 || state.truncate || state.lengths)
      byId("measuring", HTMLDetailsElement).open = true;
  });
  for (const key of /** @type {const} */ ([
    "variant",
    "truncate",
    "lengthName",
    "rule",
    "format",
    "columns",
    "costs",
  ])) {
    const field = /** @type {HTMLSelectElement | HTMLTextAreaElement} */ (byId(key));
    field.addEventListener("input", () => controller.edit({ [key]: field.value }, key));
    store.watch([key], (state) => {
      if (field.value !== state[key]) field.value = state[key];
    });
  }
  for (const key of /** @type {const} */ ([
    "undirected",
    "header",
    "largestComponent",
    "reverse",
    "lengths",
  ])) {
    const box = byId(key, HTMLInputElement);
    box.addEventListener("change", () => controller.edit({ [key]: box.checked }));
    store.watch([key], (state) => {
      box.checked = state[key];
    });
  }
  for (const key of /** @type {const} */ (["require", "forbid"])) {
    const field = byId(key, HTMLInputElement);
    field.addEventListener("input", () => controller.edit({ [key]: parseNames(field.value) }, key));
    store.watch([key], (state) => {
      const text = formatNames(state[key]);
      if (formatNames(parseNames(field.value)) !== text) field.value = text;
    });
  }
  store.watch(["require", "forbid", "costs"], ({ require, forbid, costs }) => {
    if (require.length || forbid.length || costs)
      byId("constraints", HTMLDetailsElement).open = true;
  });
  store.watch(["header", "columns"], ({ header, columns }) => {
    if (header || columns) byId("table-options", HTMLDetailsElement).open = true;
  });
  const folded = /** @type {const} */ ([
    "rule",
    "format",
    "undirected",
    "reverse",
    "largestComponent",
  ]);
  store.watch([...folded], (state) => {
    if (folded.some((key) => state[key] !== DEFAULTS[key]))
      byId("reading-options", HTMLDetailsElement).open = true;
  });
  store.watch(["rule"], ({ rule }) => setText("rule-hint", RULE_HINTS[rule]));

  const selectConstruction = radios("construction", (value) =>
    controller.edit({ printed: value === "printed" }),
  );
  store.watch(["printed"], ({ printed }) => selectConstruction(printed ? "printed" : "repaired"));

  const selectMode = radios("mode", (mode) => controller.edit({ mode, chosen: null }));
  store.watch(["mode"], ({ mode }) => {
    selectMode(mode);
    document.body.dataset.mode = mode;
    setText("editor-title", mode === "sets" ? "Your sets" : "Your graph");
    setText(
      "editor-hint",
      mode === "sets"
        ? "One set a line, such as x1 x3 x4, or JSON."
        : "Type edges (a -> b, b -- c), a co-tree or a name like petersen. Or drop any graph file.",
    );
  });
}
