// The options that differ from their defaults, beside the answer. A click removes one.
import { byId, listed, make, shortened } from "../dom.js";
import { DEFAULTS, isSet } from "../state/document.js";

const NAMES_SHOWN = 3;

/** @type {(option: import("../state/types.js").Option, value: unknown) => string} */
function wordsFor({ label, kind }, value) {
  if (Array.isArray(value)) return `${label}: ${listed(value, NAMES_SHOWN)}`;
  return value === true || kind === "costs" ? label : `${label}: ${shortened(String(value), 20)}`;
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountInForce(store, controller) {
  const options = CATALOGUE.options.filter(
    ({ key, group }) => key !== "variant" && (group === "definition" || group === "constraints"),
  );
  store.watch(
    options.map(({ key }) => key),
    (state) => {
      const chips = options
        .filter(({ key }) => isSet(state, key))
        .map((option) => {
          const words = wordsFor(option, state[option.key]);
          const onclick = () => {
            controller.edit({ [option.key]: DEFAULTS[option.key], chosen: null });
            byId("answer").focus();
          };
          return make("button", { type: "button", title: `Remove ${words}`, onclick }, words);
        });
      byId("in-force").replaceChildren(...chips);
    },
  );
}
