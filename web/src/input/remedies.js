// Sentences whose remedies are one click.
import { byId, isolated, make } from "../dom.js";

/**
 * @param {import("../state/types.js").Sentence} sentence
 * @param {import("../calls/controller.js").Controller} controller
 */
export function withActions(sentence, controller) {
  /** @param {import("../state/types.js").Action} action */
  const button = ({ label, patch, control, opens }) => {
    const onclick = () => {
      if (patch) controller.edit(patch);
      if (opens) byId(opens, HTMLDialogElement).showModal();
      if (!control) return;
      byId(control).closest("details")?.toggleAttribute("open", true);
      byId(control).focus();
    };
    return make("button", { type: "button", className: "link", onclick }, label);
  };
  const words = sentence.flatMap((part) =>
    typeof part === "string" ? isolated(part) : button(part),
  );
  const asking = sentence.filter((part) => typeof part !== "string").find((x) => x.choices?.length);
  return asking ? [...words, picker(asking, controller)] : words;
}

/**
 * A button for each column. A link's ends take two clicks, and its length one.
 * @param {import("../state/types.js").Action} action
 * @param {import("../calls/controller.js").Controller} controller
 */
function picker({ control, choices = [] }, controller) {
  /** @type {number[]} */
  let picked = [];
  const buttons = choices.map((name, place) => {
    const onclick = () => {
      if (control !== "columns") return controller.edit({ lengths: true, lengthName: name });
      picked = picked.includes(place + 1) ? [] : [...picked, place + 1];
      buttons[place].ariaPressed = String(picked.length > 0);
      if (picked.length === 2) controller.edit({ columns: picked.join() });
    };
    return make("button", { type: "button", onclick }, name);
  });
  const invitation = control === "columns" ? "Pick the two ends:" : "Pick one:";
  return make("span", { className: "actions" }, invitation, ...buttons);
}
