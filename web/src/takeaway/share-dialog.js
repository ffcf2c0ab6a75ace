// The Share dialog, and the embedded page's link to the full one.

import { byId, onClick, setText, show } from "../dom.js";
import { DOCUMENT_KEYS } from "../state/document.js";
import { downloadDocument } from "./download.js";
import { encodeLink } from "./link.js";

/**
 * @param {import("../state/types.js").Store} store
 * @returns {() => Promise<void>} Fills the dialog in; call it before showing that.
 */
export function mountShare(store) {
  const base = location.origin + location.pathname;
  onClick("save-file", () => downloadDocument(store.state));
  for (const button of document.querySelectorAll("[data-copies]")) {
    button.addEventListener("click", async () => {
      const field = byId(button.getAttribute("data-copies") ?? "", HTMLInputElement);
      field.select();
      try {
        await navigator.clipboard.writeText(field.value);
        setText("share-status", "Copied.");
      } catch {
        setText("share-status", "The text is selected. Copy it with Ctrl+C or ⌘C.");
      }
    });
  }
  if (document.body.classList.contains("embedded")) {
    store.watch(DOCUMENT_KEYS, async (state) => {
      byId("full-page", HTMLAnchorElement).href = base + ((await encodeLink(state)) ?? "");
    });
  }
  return async () => {
    const fragment = await encodeLink(store.state);
    show("share-links", fragment);
    show("share-file", !fragment);
    setText("share-status", "");
    byId("share-link", HTMLInputElement).value = fragment ? base + fragment : "";
    byId("share-embed", HTMLInputElement).value = fragment
      ? `<iframe src="${base}?embed${fragment}" title="Metric Dimension" width="100%" height="720"></iframe>`
      : "";
  };
}
