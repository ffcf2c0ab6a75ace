// Asks the worker whatever the state calls for, and puts the replies into the state.
import { DEFAULTS, textKey } from "./document.js";

const FIRST_SECONDS = 10;
const DETAIL_SECONDS = 1;
/** Past this many vertices, counts and tables wait until they are asked for. */
export const EAGER_SIZE = 2000;
const SLOW_MILLISECONDS = 250;
const OTHER_DIRECTION_SECONDS = 0.3;
export const READING_KEYS = /** @type {const} */ ([
  "mode",
  "format",
  "undirected",
  "header",
  "columns",
  "largestComponent",
  "printed",
  "graph",
]);
/** The Hitting Set view has no controls for these, so it uses their defaults. */
export const QUESTION_KEYS = /** @type {const} */ ([
  "variant",
  "times",
  "truncate",
  "lengths",
  "lengthName",
  "rule",
  "reverse",
  "require",
  "forbid",
  "costs",
]);

/** @typedef {import("./types.js").State} State */

/**
 * The set on show: the visitor's own, another minimum one, or the answer.
 * @param {State} state
 */
export function landmarksOf(state) {
  return state.chosen ?? state.otherSet ?? state.answer?.result.resolving_set ?? [];
}

/** @param {State} state */
function inputsOf(state) {
  const asked = state.mode === "sets" ? DEFAULTS : state;
  return Object.fromEntries([
    ...READING_KEYS.map((key) => [key, state[key]]),
    ...QUESTION_KEYS.map((key) => [key, asked[key]]),
  ]);
}

export class Controller {
  #store;
  #engine;
  #seconds = FIRST_SECONDS;
  #detailSeconds = DETAIL_SECONDS;
  #wasSlow = false;
  #timer = 0;

  /**
   * @param {import("./types.js").Store} store
   * @param {import("./engine.js").Engine} engine
   */
  constructor(store, engine) {
    this.#store = store;
    this.#engine = engine;
  }

  start() {
    const store = this.#store;
    store.watch(["text", "sets", ...READING_KEYS, ...QUESTION_KEYS], () => this.restart());
    store.watch(["solving", "chosen", "otherSet", "page", "columnPage", "wantsEvidence"], () =>
      this.#fetchEvidence(),
    );
    store.watch(["solving", "step"], () => this.#fetchStep());
    store.watch(["solving", "setNumber"], () => this.#fetchOtherSet());
    store.watch(["solving"], ({ picture }) => {
      if (!picture || picture.size > EAGER_SIZE) return;
      this.#fetchOtherDirection();
      this.count(this.#detailSeconds);
    });
  }

  /**
   * Changes what is being asked, which ends any stepping through the old answer.
   * @param {Partial<import("./document.js").Document>} patch
   */
  edit(patch) {
    this.#store.set({ step: null, setNumber: 0, notice: "", openProblem: "", ...patch });
  }

  restart() {
    this.#engine.drop();
    this.#seconds = FIRST_SECONDS;
    this.#detailSeconds = DETAIL_SECONDS;
    this.#store.set({ stale: true, solving: true, page: 0, columnPage: 0 });
    clearTimeout(this.#timer);
    if (this.#wasSlow) this.#timer = window.setTimeout(() => this.#solve(), SLOW_MILLISECONDS);
    else this.#solve();
  }

  /** The worker still holds the run, and takes it up where it stopped. */
  keepGoing() {
    this.#seconds *= 6;
    this.#store.set({ solving: true });
    this.#solve();
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#engine.cancel();
    const { solving, stale, table } = this.#store.state;
    const message = "Cancelled before there was a result.";
    this.#store.set({
      solving: false,
      table: table && { ...table, paused: true },
      ...(solving && stale && { problem: { message, fatal: true } }),
    });
  }

  /** @param {number} [seconds] By default, well over what the last count had. */
  count(seconds = 10 * this.#detailSeconds) {
    if (!this.#isCurrent() || !this.#store.state.answer?.result.optimal) return;
    this.#detailSeconds = seconds;
    this.#follow("details", { seconds }, (details) => this.#store.set({ details }));
  }

  /**
   * Asks about the current input. `done` is not called if that changes first.
   * @param {string} question
   * @param {object} parameters
   * @param {import("./engine.js").Job["done"]} done
   * @param {(event: any) => void} [onEvent]
   */
  ask(question, parameters, done, onEvent) {
    const state = this.#store.state;
    const request = JSON.stringify({ question, inputs: inputsOf(state), arguments: parameters });
    const message = { request, text: state[textKey(state)] };
    this.#engine.send({ channel: question, message, done, onEvent });
  }

  /**
   * @param {File} file
   * @param {import("./engine.js").Job["done"]} done
   */
  decode(file, done) {
    if (this.#store.state.solving && this.#store.state.picture) this.cancel();
    this.#engine.send({ channel: "decode", message: { file }, done });
  }

  #solve() {
    const started = performance.now();
    this.#store.set({ deadline: null });
    const wasLoaded = !this.#store.state.loading && Boolean(this.#store.state.picture);
    this.ask(
      "solve",
      { seconds: this.#seconds },
      ({ value, error }) => {
        this.#wasSlow = wasLoaded && performance.now() - started > SLOW_MILLISECONDS;
        this.#store.set({ ...(error ? { problem: error } : this.#adopt(value)), solving: false });
      },
      (event) =>
        this.#store.set({ ...this.#adopt(event), deadline: Date.now() + 1000 * event.secondsLeft }),
    );
  }

  /**
   * @param {import("./types.js").Solved} solved
   * @returns {Partial<State>}
   */
  #adopt({ picture, answer, problem }) {
    const { stale, answer: known, chosen } = this.#store.state;
    if (!stale) {
      // After Cancel, a new worker retraces the run; its early bounds are no news.
      const isBehind =
        known && answer && (answer.lower < known.lower || answer.upper > known.upper);
      return isBehind ? {} : { answer: answer ?? known, problem: problem ?? null };
    }
    const cleared = {
      details: null,
      otherDirection: null,
      otherSet: null,
      merge: null,
      pointed: [],
      pointedPair: [],
    };
    return {
      ...cleared,
      ...(picture && { picture, wantsEvidence: picture.size <= EAGER_SIZE }),
      ...(!chosen && { evidence: null }),
      answer: answer ?? null,
      problem: problem ?? null,
      stale: false,
    };
  }

  #isCurrent() {
    return !this.#store.state.solving && !this.#store.state.stale;
  }

  /**
   * @param {string} question
   * @param {object} parameters
   * @param {(value: any) => void} use
   */
  #follow(question, parameters, use) {
    this.ask(question, parameters, ({ value, error }) =>
      error ? this.#store.set({ notice: error.message }) : use(value),
    );
  }

  #fetchEvidence() {
    const state = this.#store.state;
    if (!this.#isCurrent() || !state.wantsEvidence) return;
    const parameters = {
      landmarks: landmarksOf(state),
      page: state.page,
      column_page: state.columnPage,
    };
    this.#follow("evidence", parameters, (evidence) => this.#store.set({ evidence }));
  }

  #fetchOtherDirection() {
    if (!this.#isCurrent() || !this.#store.state.picture?.directionIsOpen) return;
    this.#follow("other_direction", { seconds: OTHER_DIRECTION_SECONDS }, (otherDirection) =>
      this.#store.set({ otherDirection }),
    );
  }

  #fetchStep() {
    const { step, picture, answer } = this.#store.state;
    this.#engine.drop("step");
    if (step === null) this.#store.set({ merge: null });
    else if (this.#isCurrent() && picture?.cotree && answer?.hasSteps) {
      this.#follow("step", { node: step }, (merge) => this.#store.set({ merge }));
    }
  }

  #fetchOtherSet() {
    const { setNumber, answer } = this.#store.state;
    this.#engine.drop("other_set");
    if (setNumber === 0) this.#store.set({ otherSet: null });
    else if (this.#isCurrent() && answer?.result.optimal) {
      this.#follow("other_set", { position: setNumber, seconds: FIRST_SECONDS }, ({ landmarks }) =>
        this.#store.set(landmarks ? { otherSet: landmarks } : { setNumber: 0 }),
      );
    }
  }
}
