// The controls around the editor.

import { byId, make, radios, setText, show } from "../dom.js";
import { isSet } from "../state/document.js";

/** @typedef {import("../state/types.js").Option} Option */

/** @type {Record<string, object>} */
const INPUTS = {
  count: { type: "number", min: "1", max: "1000000" },
  amount: { inputMode: "decimal" },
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
 * A field of one line would run a column's names together. Of a table, the first column counts.
 * @type {(field: HTMLInputElement, event: ClipboardEvent) => void}
 */
function pasteColumn(field, event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\r\n\t]/.test(text)) return;
  event.preventDefault();
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  const cells = lines.length > 1 ? lines.map((line) => line.split("\t")[0]) : text.split("\t");
  const isTyped = lines.length === 1 && !text.includes("\t") && text.includes(",");
  const pasted = isTyped ? parseNames(text) : cells.map((cell) => cell.trim()).filter(Boolean);
  const before = parseNames(field.value.slice(0, field.selectionStart ?? 0));
  const after = parseNames(field.value.slice(field.selectionEnd ?? 0));
  field.value = formatNames([...before, ...pasted, ...after]);
  field.dispatchEvent(new Event("input"));
}

/** @param {HTMLOptionElement[]} variants */
function inGroups(variants) {
  const groups = Map.groupBy(variants, ({ value }) => CATALOGUE.variants[value].group);
  return [...groups].map(([label, own]) => make("optgroup", { label }, ...own));
}

/**
 * The control for an option, which follows the state and edits it.
 * @param {Pick<Option, "key" | "kind" | "example" | "choices">} option
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function controlFor({ key, kind, example, choices }, store, controller) {
  const typed = { id: key, placeholder: example, spellcheck: false, autocomplete: "off" };
  if (kind === "flag" || kind === "attribute") {
    const box = document.createElement("input");
    Object.assign(box, { id: key, type: "checkbox" });
    box.addEventListener("change", () => controller.edit({ [key]: box.checked }));
    store.watch([key], (state) => {
      box.checked = Boolean(state[key]);
    });
    return box;
  }
  const options = Object.entries(choices).map(([value, name]) => make("option", { value }, name));
  const entries = key === "variant" ? inGroups(options) : options;
  const tag = kind === "choice" ? "select" : kind === "costs" ? "textarea" : "input";
  const field = /** @type {HTMLInputElement} */ (document.createElement(tag));
  Object.assign(field, typed, INPUTS[kind]);
  field.append(...entries);
  const isList = kind === "names" || kind === "sites";
  if (isList) field.addEventListener("paste", (event) => pasteColumn(field, event));
  /** @type {[(text: string) => any, (value: any) => string]} */
  const [read, write] = isList
    ? [parseNames, formatNames]
    : [kind === "count" ? (x) => +x || 1 : String, String];
  field.oninput = () => field.validity.valid && controller.edit({ [key]: read(field.value) }, key);
  store.watch([key], (state) => {
    const isTyped = document.activeElement === field;
    if (!isTyped || write(read(field.value)) !== write(state[key])) field.value = write(state[key]);
  });
  return field;
}

/** A remedy may name any option. @type {(option: Option, state: import("../state/types.js").State) => boolean} */
function applies({ key, needs, group }, state) {
  if (isSet(state, key) || (state.problem && group !== "stream")) return true;
  const isRefused = CATALOGUE.variants[state.variant].refuses.includes(key);
  return !isRefused && (!needs || Boolean(state.picture?.features.includes(needs)));
}

/** @param {import("../state/types.js").State} state */
function meaningOf({ variant, times, truncate, lengths, tolerance, within, fractional }) {
  const changes = [
    times > 1 && `It must be done ${times} times over.`,
    truncate.trim() && `A landmark sees no farther than ${truncate.trim()}.`,
    lengths && "Distances add up lengths.",
    tolerance.trim() && `Readings within ${tolerance.trim()} are alike.`,
    (within || tolerance).trim() &&
      `Vertices within ${(within || tolerance).trim()} may stay confused.`,
  ];
  const { meaning } = CATALOGUE.variants[variant];
  const what = fractional
    ? "least weight on landmarks"
    : variant === "partition"
      ? "fewest parts"
      : "fewest landmarks";
  return [`The ${what} ${meaning}.`, ...changes.filter(Boolean)].join(" ");
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountOptions(store, controller) {
  /** @param {Option} option */
  function partsOf(option) {
    const { key, kind, label } = option;
    const control = controlFor(option, store, controller);
    const hint = make("p", { className: "hint", id: `${key}-hint` }, option.hint);
    control.setAttribute("aria-describedby", hint.id);
    if (kind === "attribute") {
      const name = controlFor({ ...option, key: "lengthName", kind: "text" }, store, controller);
      hint.append(make("label", { id: "length-name" }, " They are called ", name));
    }
    const parts =
      control.type === "checkbox"
        ? [make("label", { className: "tick" }, control, label), hint]
        : [make("label", { htmlFor: key }, label), control, hint];
    store.watch([key, "picture", "problem", "variant"], (state) => {
      const isShown = applies(option, state) || document.activeElement === control;
      for (const part of parts) part.hidden = !isShown;
    });
    return parts;
  }
  for (const title of new Set(CATALOGUE.options.map(({ section }) => section))) {
    const own = CATALOGUE.options.filter(({ section }) => section === title);
    const grid = make("div", { className: "options" }, ...own.flatMap(partsOf));
    const fold = title ? make("details", {}, make("summary", {}, title), grid) : grid;
    byId("options").append(fold);
    const keys = own.map(({ key }) => key);
    store.watch(keys, (state) => {
      const isUsed = keys.some((key) => isSet(state, key));
      if (isUsed || !fold.contains(document.activeElement)) fold.toggleAttribute("open", isUsed);
    });
  }
  store.watch(
    ["variant", "times", "truncate", "lengths", "tolerance", "within", "fractional"],
    (state) => {
      setText("meaning", meaningOf(state));
      show("length-name", state.lengths);
    },
  );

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
