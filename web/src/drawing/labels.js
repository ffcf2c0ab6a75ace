// What a vertex is called in a drawing.
import { shortened } from "../dom.js";

const [USUAL_LENGTH, LONGEST] = [18, 72];

/** Long names are shortened, but only as far as they stay different. @param {string[]} names */
export function labelsFor(names) {
  let labels = names.map((name) => shortened(name, USUAL_LENGTH));
  for (let length = 2 * USUAL_LENGTH; length <= LONGEST; length *= 2) {
    const counts = new Map();
    for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
    labels = labels.map((label, place) =>
      counts.get(label) > 1 ? shortened(names[place], length) : label,
    );
  }
  return labels;
}

const SMALL_DIGITS = "₀₁₂₃₄₅₆₇₈₉";

/** The paper's way to write a vertex of the Hitting Set DAG, such as u with C′₁ below. @param {string} name */
export function asInThePaper(name) {
  const [, stem = name, digits = "", prime = ""] =
    /^u_(\D.*?|.+?)((?<=\D)\d*)('*)$/s.exec(name) ?? [];
  const index = digits.replace(/\d/g, (digit) => SMALL_DIGITS[Number(digit)]);
  return {
    label: "u",
    subscript: shortened(stem.replace(/^u_/, ""), USUAL_LENGTH) + "′".repeat(prime.length) + index,
  };
}
