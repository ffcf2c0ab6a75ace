// Why the graph has no co-tree.
import { byId, onClick, setText, show } from "../dom.js";

/** @param {import("../types.js").Store} store */
export function mountForbidden(store) {
  onClick("show-forbidden", () => store.set({ showsForbidden: !store.state.showsForbidden }));
  onClick("why-forbidden", () => {
    const isOpening = Boolean(byId("forbidden-reason").hidden);
    show("forbidden-reason", isOpening);
    byId("why-forbidden").ariaExpanded = String(isOpening);
  });
  store.watch(["picture", "showsForbidden"], ({ picture, showsForbidden }) => {
    show("forbidden", picture?.forbidden);
    show("show-forbidden", picture?.names);
    setText("show-forbidden", showsForbidden ? "Hide the red" : "Show in red");
    setText("forbidden-shape", picture?.forbidden?.shape ?? "");
    setText("forbidden-reason", picture?.forbidden?.reason ?? "");
  });
}
