// Fetches the runtime's files with progress, and turns hosting faults into advice.

const STALL_SECONDS = 60;
const PACKED = ".packed";
const nativeFetch = globalThis.fetch.bind(globalThis);

/** A file that did not arrive whole; the message is for the visitor. */
export class DownloadError extends Error {}

/** @param {string} name */
export function urlOf(name) {
  return new URL(name, import.meta.url).href;
}

/**
 * Downloads one file after another, so that each can be put to use while the next arrives.
 * @param {string[]} names
 * @param {(fraction: number) => void} onProgress
 */
export function downloadAll(names, onProgress) {
  const total = names.reduce((sum, name) => sum + BUILD.sizes[name + PACKED], 0);
  let received = 0;
  let shown = 0;
  /** @param {number} bytes */
  const count = (bytes) => {
    received += bytes;
    if (received - shown < total / 25) return;
    shown = received;
    onProgress(Math.min(1, received / total));
  };
  onProgress(0);
  /** @type {Promise<unknown>} */
  let before = Promise.resolve();
  return names.map((name) => {
    const packed = before.then(() => download(name + PACKED, count));
    before = packed;
    return packed.then(unpack);
  });
}

/**
 * @param {string} name
 * @param {(bytes: number) => void} count
 */
async function download(name, count) {
  const abort = new AbortController();
  const watch = () => setTimeout(() => abort.abort(), 1000 * STALL_SECONDS);
  let timer = watch();
  const bytes = new Uint8Array(BUILD.sizes[name]);
  let offset = 0;
  try {
    const response = await nativeFetch(urlOf(name), { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error();
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      bytes.set(part.value, offset);
      offset += part.value.length;
      count(part.value.length);
      clearTimeout(timer);
      timer = watch();
    }
    if (offset !== bytes.length) throw new Error();
    return bytes;
  } catch {
    throw new DownloadError(
      `${name} is missing or incomplete. Check the connection and reload; ` +
        "if you host this site, upload all of it again.",
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Each file comes compressed, whatever the host does. @param {Uint8Array<ArrayBuffer>} bytes */
async function unpack(bytes) {
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

/**
 * Answers a library's own fetch of `name` with our download, under the right type. Pyodide would
 * wait for ever if the host sent the wrong one. A failed download is the caller's to report: the
 * library is left waiting, as it would only throw the error a second time.
 * @param {string} name
 * @param {Promise<Uint8Array<ArrayBuffer>>} bytes
 * @param {string} type
 */
export function supply(name, bytes, type) {
  const fallback = globalThis.fetch;
  const respond = () =>
    bytes.then(
      (body) => new Response(body, { headers: { "Content-Type": type } }),
      () => new Promise(() => {}),
    );
  globalThis.fetch = (resource, options) =>
    String(resource) === urlOf(name) ? respond() : fallback(resource, options);
}

/** @param {string} name */
export async function importModule(name) {
  try {
    return await import(urlOf(name));
  } catch {
    throw new DownloadError(
      `${name} did not load. Reload; if you host this site, upload all of it and have the host ` +
        "send .js files as text/javascript.",
    );
  }
}

/**
 * Imports a module that came compressed; or its plain `copy`, if a policy forbids that.
 * @param {Promise<Uint8Array<ArrayBuffer>>} bytes
 * @param {string} copy
 */
export async function importBytes(bytes, copy) {
  const url = URL.createObjectURL(new Blob([await bytes], { type: "text/javascript" }));
  return import(url).catch(() => importModule(copy));
}
