// Share links: "#v1=" and the document's JSON, deflated (zlib), in base64url. Or "#g=" and text.
import { checkedDocument, DEFAULTS, essentials, FRESH, textKey } from "../state/document.js";

export const LONGEST_FRAGMENT = 60_000;
export const LARGEST_CONTENT = 2_000_000;

/** A link that cannot be opened; the message is for the visitor. */
export class LinkError extends Error {}

/**
 * The fragment for a document, or null if it is too large. The view not on show is left out.
 * @param {import("../state/document.js").Document} document
 */
export async function encodeLink(document) {
  if (document[textKey(document)].length > LARGEST_CONTENT) return null;
  const hidden = document.mode === "sets" ? "text" : "sets";
  const json = new Blob([JSON.stringify(essentials({ ...document, [hidden]: DEFAULTS[hidden] }))]);
  if (json.size > LARGEST_CONTENT) return null;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  if (4 * Math.ceil(bytes.length / 3) + 4 > LONGEST_FRAGMENT) return null;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * The document in a fragment; null if the fragment is no link of ours.
 * @param {string} fragment
 */
export async function decodeLink(fragment) {
  const [prefix, version] = /^#(g|v\d+)=/.exec(fragment) ?? [];
  if (!prefix) return null;
  if (version !== "g" && version !== "v1") {
    throw new LinkError("This link is from a newer version of the page. Go online and reload.");
  }
  const body = fragment.slice(prefix.length);
  if (body.length > LARGEST_CONTENT) throw oversized();
  try {
    if (version === "g") return { ...FRESH, text: decodeURIComponent(body) };
    const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
    return checkedDocument(
      JSON.parse(await inflate(Uint8Array.from(binary, (c) => c.charCodeAt(0)))),
    );
  } catch (error) {
    if (error instanceof LinkError) throw error;
    const advice =
      version === "g" ? "Write a % sign in it as %25." : "Ask for the whole link again.";
    throw new LinkError(`This link is damaged or cut short. ${advice}`);
  }
}

function oversized() {
  return new LinkError("This link holds more than 2 MB, which is too large. Ask for the file.");
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function inflate(bytes) {
  // Small pieces, so that the limit is seen before much has been unpacked.
  let offset = 0;
  const pieces = new ReadableStream({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.slice(offset, offset + 1024));
      else controller.close();
      offset += 1024;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > LARGEST_CONTENT) {
      await reader.cancel();
      throw oversized();
    }
    parts.push(part.value);
  }
  return new Blob(parts).text();
}
