import { make } from "../dom.js";
import { toStored } from "../state/document.js";

/** @type {(name: string, content: Blob | string) => void} */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves the text with its options and view. @param {import("../state/document.js").Document} document */
export function downloadDocument(document) {
  download("graph.metricdim.json", toStored(document));
}
