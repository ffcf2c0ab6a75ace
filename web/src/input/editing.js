// Undo and redo, and the list of recent graphs.

import { byId, enable, make, onClick, shortened, show } from "../dom.js";
import { textKey } from "../state/document.js";

const PREVIEW = 90;

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../state/history.js").History} history
 */
export function mountHistory(store, history) {
  onClick("undo", () => history.undo());
  onClick("redo", () => history.redo());
  store.watch(["canUndo", "canRedo"], ({ canUndo, canRedo }) => {
    enable("undo", canUndo);
    enable("redo", canRedo);
  });
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const hasOwnHistory =
      event.target instanceof Element && event.target.matches("textarea, input:not([type])");
    if (!(event.ctrlKey || event.metaKey) || event.altKey || hasOwnHistory) return;
    if (key === "z" && !event.shiftKey) history.undo();
    else if (key === "z" || key === "y") history.redo();
    else return;
    event.preventDefault();
  });
  byId("editor").addEventListener("beforeinput", (event) => {
    if (event.inputType === "historyUndo") history.undo();
    else if (event.inputType === "historyRedo") history.redo();
    else return;
    event.preventDefault();
  });
}

/**
 * @param {import("../state/persistence.js").Persistence} persistence
 * @returns {() => Promise<void>} Fills the dialog in; call it before showing that.
 */
export function recentList(persistence) {
  return async () => {
    const items = persistence.recent().map((document) => {
      const onclick = () => {
        byId("recent", HTMLDialogElement).close();
        persistence.restore(document);
      };
      const preview = shortened(document[textKey(document)].trim(), PREVIEW).replace(
        /\s*\n\s*/g,
        "; ",
      );
      return make("li", {}, make("button", { type: "button", onclick }, preview));
    });
    byId("recent-list").replaceChildren(...items);
    show("no-recent", !items.length);
  };
}
