// Why the graph has no co-tree.
import { onClick, setText, show } from "../dom.js";

/** @param {import("../state/types.js").Store} store */
export function mountForbidden(store) {
  onClick("show-forbidden", () => store.set({ showsForbidden: !store.state.showsForbidden }));
  store.watch(["picture", "showsForbidden"], ({ picture, showsForbidden }) => {
    const { shape = "", reason = "" } = picture?.forbidden ?? {};
    show("forbidden", picture?.forbidden);
    show("forbidden-shape", showsForbidden);
    setText("show-forbidden", showsForbidden ? "Hide" : "Show why");
    setText("forbidden-shape", shape + reason);
  });
}
