// Small helpers. Text only ever reaches the page as text nodes, never as markup.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!found || (type && !(found instanceof type))) throw new Error(`The page has no #${id}.`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @type {(id: string, text: string) => void} */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @type {(id: string, shown: unknown) => void} */
export function show(id, shown) {
  byId(id).toggleAttribute("hidden", !shown);
}

/** @type {(id: string, react: () => void) => void} */
export function onClick(id, react) {
  byId(id).addEventListener("click", () => byId(id).ariaDisabled !== "true" && react());
}

/**
 * Unlike `disabled`, this leaves the keyboard focus where it is.
 * @type {(id: string, enabled: unknown) => void}
 */
export function enable(id, enabled) {
  byId(id).ariaDisabled = String(!enabled);
}

/**
 * Connects a group of radio buttons, and returns the function that selects one.
 * @param {string} id
 * @param {(value: any) => void} react
 */
export function radios(id, react) {
  const inputs = [...byId(id).querySelectorAll("input")];
  for (const input of inputs) input.addEventListener("change", () => react(input.value));
  return (/** @type {string} */ value) => {
    for (const input of inputs) input.checked = input.value === value;
  };
}

/** @type {(text: string, length: number) => string} */
export function shortened(text, length) {
  const letters = [...text.slice(0, 2 * length + 2)];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}

/** A number with commas between its thousands. */
export const grouped = new Intl.NumberFormat("en", { maximumFractionDigits: 20 }).format;

/**
 * The first few names in a sentence.
 * @param {string[]} names
 */
export function listed(names, most = 12) {
  const rest = names.length > most ? ` and ${grouped(names.length - most)} more` : "";
  return (
    names
      .slice(0, most)
      .map((name) => shortened(name, 30))
      .join(", ") + rest
  );
}

/** A vertex, or an edge as a–b. @param {import("./types.js").Subject} subject */
export const spelled = (subject) => subject.join("–");
