// The dialogs' buttons, and the switch between light and dark.
import { byId, onClick } from "../dom.js";

const THEME_KEY = "metric-dimension:theme";

/** @param {Record<string, () => Promise<void>>} preparations What to do before a dialog opens. */
export function mountDialogs(preparations) {
  for (const button of document.querySelectorAll("[data-opens]")) {
    const id = button.getAttribute("data-opens") ?? "";
    const dialog = byId(id, HTMLDialogElement);
    button.addEventListener("click", async () => {
      await preparations[id]?.();
      dialog.showModal();
    });
    dialog.querySelector("[data-closes]")?.addEventListener("click", () => dialog.close());
    dialog.setAttribute("closedby", "any");
  }
}

export function mountTheme() {
  const root = document.documentElement.dataset;
  /** @param {(storage: Storage) => void} use */
  const withStorage = (use) => {
    try {
      use(localStorage);
    } catch {
      // Without storage, the choice lasts for this visit.
    }
  };
  withStorage((storage) => {
    root.theme = storage.getItem(THEME_KEY) ?? "";
  });
  onClick("theme", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (root.theme || system) === "dark" ? "light" : "dark";
    root.theme = next === system ? "" : next;
    withStorage((storage) => storage.setItem(THEME_KEY, root.theme ?? ""));
  });
}
