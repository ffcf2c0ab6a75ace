import { byId, make } from "../dom.js";
import { toStored } from "../state/document.js";

/** @type {(name: string, content: Blob | string) => void} */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const CONFIRMATION_MILLISECONDS = 1500;

/** The button says so for a moment. Without a clipboard, it is a download. @type {(id: string, name: string, text: string) => Promise<void>} */
export async function copy(id, name, text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    return download(name, text);
  }
  byId(id).classList.add("copied");
  setTimeout(() => byId(id).classList.remove("copied"), CONFIRMATION_MILLISECONDS);
}

/** Saves the text with its options and view. @param {import("../state/document.js").Document} document */
export function downloadDocument(document) {
  download("graph.metricdim.json", toStored(document));
}
