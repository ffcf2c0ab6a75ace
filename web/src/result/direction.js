// The switch beside the answer, for a text that does not say whether it is directed.
import { grouped, radios, setText, show } from "../dom.js";

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountDirection(store, controller) {
  const select = radios("direction-switch", (value) =>
    controller.edit({ undirected: value === "undirected" }),
  );
  store.watch(
    ["picture", "answer", "undirected", "otherDirection", "stale"],
    ({ picture, answer, undirected, otherDirection, stale }) => {
      show("direction", picture?.directionIsOpen);
      select(undirected ? "undirected" : "directed");
      if (stale) return;
      const own = answer?.result.optimal ? answer.upper : null;
      const values = undirected ? [otherDirection, own] : [own, otherDirection];
      ["directed-value", "undirected-value"].forEach((id, place) => {
        const value = values[place];
        setText(id, value === null ? "" : `: ${grouped(value)}`);
      });
    },
  );
}
