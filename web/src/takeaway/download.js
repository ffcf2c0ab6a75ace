import { toStored } from "../document.js";
import { make } from "../dom.js";

/** @type {(name: string, content: Blob | string) => void} */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves the text with its options and view. @param {import("../document.js").Document} document */
export function downloadDocument(document) {
  download("graph.metricdim.json", toStored(document));
}
