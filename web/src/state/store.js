/**
 * One object of state, and the functions that follow parts of it.
 * @template {object} T
 */
export class Store {
  /** @type {{keys: (keyof T)[], react: (state: T) => void}[]} */
  #watchers = [];
  /** @type {Set<keyof T>} */
  #changed = new Set();
  #notifying = false;

  /** @param {T} state */
  constructor(state) {
    this.state = state;
  }

  /** @param {Partial<T>} patch */
  set(patch) {
    for (const key of /** @type {(keyof T)[]} */ (Object.keys(patch))) {
      if (patch[key] !== this.state[key]) this.#changed.add(key);
    }
    this.state = { ...this.state, ...patch };
    if (this.#notifying) return;
    this.#notifying = true;
    try {
      while (this.#changed.size) {
        const changed = this.#changed;
        this.#changed = new Set();
        for (const { keys, react } of this.#watchers) {
          if (keys.some((key) => changed.has(key))) react(this.state);
        }
      }
    } finally {
      this.#notifying = false;
    }
  }

  /**
   * Calls `react` now, and whenever one of `keys` changes.
   * @param {(keyof T)[]} keys
   * @param {(state: T) => void} react
   */
  watch(keys, react) {
    this.#watchers.push({ keys, react });
    react(this.state);
  }
}
