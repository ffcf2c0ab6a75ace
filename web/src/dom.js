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

const LEFTWARD = "[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc]";
export const LEFTWARD_NAME = new RegExp(`(\\w*${LEFTWARD}(?:${LEFTWARD}|\\w| (?=${LEFTWARD}))*)`);

/**
 * Text in which each right-to-left name stands by itself. Two in a row would swap places, and turn
 * the arrow between them round.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function isolated(text) {
  return text
    .split(LEFTWARD_NAME)
    .map((part, place) =>
      place % 2 ? Object.assign(document.createElement("bdi"), { textContent: part }) : part,
    );
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(
    ...children.flatMap((child) => (typeof child === "string" ? isolated(child) : child)),
  );
  return element;
}

/** @type {(id: string, text: string) => void} */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).replaceChildren(...isolated(text));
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

/** Cut in the middle, since long names often differ at their end. @type {(text: string, length: number) => string} */
export function shortened(text, length) {
  const letters = [...text.slice(0, 2 * length + 2)];
  if (letters.length <= length) return text;
  const end = [...text.slice(-length - 1)].slice(-Math.floor((length - 1) / 2));
  return `${letters.slice(0, length - 1 - end.length).join("")}…${end.join("")}`;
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

/** A vertex, or an edge as a–b. @param {import("./state/types.js").Subject} subject */
export const spelled = (subject) => subject.join("–");
