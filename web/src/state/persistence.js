// Where the document lives. Without a link it is the draft, in localStorage. With one it is the
// address (and sessionStorage, in case it outgrows that), and the draft is left alone. Once the
// visitor changes a link's text, it is their own work, and becomes the draft.

import { decodeLink, encodeLink, LinkError } from "../takeaway/link.js";
import { DOCUMENT_KEYS, FRESH, fromStored, toStored } from "./document.js";
import { Recent } from "./recent.js";

const SAVE_DELAY = 250;

export class Persistence {
  #store;
  #open;
  #key = `metric-dimension:${new URL(".", location.href).pathname}`;
  /** The fragment that the document on show belongs to; empty for the draft. */
  #fragment = "";
  #recent = new Recent(`${this.#key}:recent`);
  #opened = FRESH;
  #unsaved = false;
  #timer = 0;
  #visits = 0;
  #embedded = new URLSearchParams(location.search).has("embed");

  /**
   * @param {import("./types.js").Store} store
   * @param {(document: import("./document.js").Document) => void} open
   */
  constructor(store, open) {
    this.#store = store;
    this.#open = open;
  }

  async start() {
    await this.#load();
    this.#store.watch(DOCUMENT_KEYS, () => {
      this.#unsaved = true;
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.#save(), SAVE_DELAY);
    });
    this.#store.watch(["text", "sets"], ({ text, sets }) => {
      if (text !== this.#opened.text || sets !== this.#opened.sets) this.#leaveLink();
    });
    this.#unsaved = false;
    addEventListener("pagehide", () => this.#save());
    document.addEventListener("visibilitychange", () => this.#save());
    addEventListener("hashchange", () => this.#load());
  }

  /** @param {string} fragment A link's, or empty for the draft. */
  visit(fragment) {
    this.#save();
    history.pushState(null, "", location.pathname + location.search + fragment);
    return this.#load();
  }

  recent() {
    this.#save();
    return this.#recent.list();
  }

  /** Makes a recent graph the draft. @param {import("./document.js").Document} document */
  restore(document) {
    this.#save();
    this.#keepDraft();
    this.#leaveLink();
    this.#open(document);
  }

  #keepDraft() {
    const draft = this.#read("");
    if (draft) this.#recent.keep(draft);
  }

  #leaveLink() {
    if (!this.#fragment || this.#embedded) return;
    this.#keepDraft();
    this.#write(this.#fragment, null);
    this.#fragment = "";
    history.replaceState(null, "", location.pathname + location.search);
    this.#store.set({ linked: false });
  }

  async #load() {
    this.#save();
    const visit = ++this.#visits;
    const fragment = location.hash;
    let linked = null;
    let notice = "";
    try {
      linked = await decodeLink(fragment);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      notice = error.message;
    }
    if (visit !== this.#visits) return;
    this.#fragment = linked ? fragment : "";
    const draft = this.#embedded ? null : this.#read("");
    const outgrown = linked && this.#read(fragment);
    this.#opened = outgrown ?? linked ?? draft ?? FRESH;
    this.#open(this.#opened);
    this.#store.set({ linked: Boolean(linked && draft), openProblem: notice });
    this.#unsaved = false;
  }

  /**
   * The storage and the key for the draft, or for the edits to a link.
   * @param {string} fragment
   * @returns {[Storage, string]}
   */
  #slot(fragment) {
    return [fragment ? sessionStorage : localStorage, this.#key + fragment];
  }

  /** @param {string} fragment */
  #read(fragment) {
    try {
      const [storage, key] = this.#slot(fragment);
      return fromStored(storage.getItem(key) ?? "");
    } catch {
      return null;
    }
  }

  /**
   * @param {string} fragment
   * @param {import("./document.js").Document | null} kept Null empties the slot.
   */
  #write(fragment, kept) {
    try {
      const [storage, key] = this.#slot(fragment);
      if (kept) storage.setItem(key, toStored(kept));
      else storage.removeItem(key);
    } catch {
      const notice = "The browser cannot keep this text over a reload. Save it with Export.";
      if (kept) this.#store.set({ notice });
    }
  }

  async #save() {
    if (!this.#unsaved || this.#embedded) return;
    this.#unsaved = false;
    const [before, { state }] = [this.#fragment, this.#store];
    const draft = before ? null : this.#read("");
    if (draft) this.#recent.keepIfReplaced(draft, state);
    // Compression is asynchronous, so a page that is closing relies on this copy even for a link.
    this.#write(before, state);
    const fragment = before && (await encodeLink(state));
    if (fragment && !this.#unsaved && location.hash === before && this.#fragment) {
      history.replaceState(null, "", fragment);
      this.#fragment = fragment;
      this.#write(before, null);
    }
  }
}
