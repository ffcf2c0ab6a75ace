// Opening and dropping files. Python decodes them, as it does for the command.

import { byId, onClick } from "../dom.js";
import { FRESH, fromStored, textKey } from "../state/document.js";

const LARGEST_FILE = 50 * 2 ** 20;
const TOO_LARGE = "The page opens up to 50 MB. The Python package opens larger files.";

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountFiles(store, controller) {
  /** @param {File | undefined} file */
  function open(file) {
    if (!file) return;
    /** @param {string} reason */
    const refuse = (reason) => store.set({ openProblem: `${file.name} was not opened. ${reason}` });
    if (file.size > LARGEST_FILE) return refuse(TOO_LARGE);
    controller.decode(file, ({ value, error }) => {
      if (error) return refuse(error.message);
      if (value.verdict) {
        const message = `${file.name}: ${value.verdict}`;
        if (!value.document) return store.set({ openProblem: message });
        controller.edit({ ...FRESH, sets: store.state.sets, ...value.document });
        return store.set({ certified: message });
      }
      if (value.text.length > LARGEST_FILE) return refuse(TOO_LARGE);
      try {
        const fresh = {
          format: "auto",
          header: false,
          columns: "",
          graph: 0,
          positions: [],
          chosen: null,
          [textKey(store.state)]: value.text,
        };
        controller.replace(fromStored(value.text) ?? fresh);
        store.set({ notice: [store.state.notice, ...value.warnings].join(" ").trim() });
      } catch (problem) {
        refuse(
          `It is a saved page, but ${problem instanceof SyntaxError ? "it is damaged" : /** @type {Error} */ (problem).message}.`,
        );
      }
    });
  }

  const picker = byId("file", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}
