// Asks the worker whatever the state calls for, and puts the replies into the state.
import { DEFAULTS, isSet, OF_ONE_GRAPH, textKey } from "../state/document.js";
import { inputsOf, QUESTION_KEYS, READING_KEYS } from "../state/inputs.js";

const FIRST_SECONDS = 10;
const DETAIL_SECONDS = 1;
/** Past this many vertices, counts and tables wait until they are asked for. */
export const EAGER_SIZE = 2000;
const SLOW_MILLISECONDS = 250;
const OTHER_DIRECTION_SECONDS = 0.3;
/** @type {import("../state/types.js").Picture} */
const BLANK = {
  reading: "",
  directionIsOpen: false,
  size: 0,
  position: 0,
  graphs: 1,
  row: "",
  features: [],
  rules: null,
  names: [],
  links: [],
  network: null,
  points: null,
  summary: "",
  roles: null,
  cotree: null,
  forbidden: null,
};

/** @typedef {import("../state/types.js").State} State */

/** The point of the curve that the visitor has picked. @param {State} state */
export function placementOf({ answer, spent }) {
  return answer?.result.curve?.find(({ budget, within }) => budget === spent && within !== null);
}

/** The answer's set, or the other one that the visitor has turned to. @param {State} state */
export function answeredSet(state) {
  return state.otherSet ?? (placementOf(state) ?? state.answer?.result)?.resolving_set ?? [];
}

/** The set on show. @param {State} state */
export function landmarksOf(state) {
  return state.chosen ?? answeredSet(state);
}

/** The partition on show, if the question is for one. @param {State} state */
export function partsOf({ answer, chosen, parts }) {
  return answer?.result.partition && ((chosen && parts) || answer.result.partition);
}

export class Controller {
  #store;
  #engine;
  #history;
  #seconds = FIRST_SECONDS;
  #detailSeconds = DETAIL_SECONDS;
  #wasSlow = false;
  #timer = 0;

  /**
   * @param {import("../state/types.js").Store} store
   * @param {import("./engine.js").Engine} engine
   * @param {import("../state/history.js").History} history
   */
  constructor(store, engine, history) {
    this.#history = history;
    this.#store = store;
    this.#engine = engine;
  }

  start() {
    const store = this.#store;
    store.watch(["text", "sets", ...READING_KEYS, ...QUESTION_KEYS], () => this.restart());
    store.watch(
      ["solving", "chosen", "otherSet", "spent", "page", "columnPage", "search", "wantsEvidence"],
      () => this.#fetchEvidence(),
    );
    store.watch(["solving", "hovered", "chosen", "otherSet", "spent"], () =>
      this.#fetchLookalikes(),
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
   * A change by the visitor, which can be undone.
   * @param {Partial<State>} patch
   * @param {string} [kind] See `History.record`.
   */
  change(patch, kind) {
    this.#history.record(patch, kind);
    this.#store.set(patch);
  }

  /**
   * Changes what is being asked, which ends any stepping through the old answer.
   * @param {Partial<import("../state/document.js").Document>} patch
   * @param {string} [kind]
   */
  edit(patch, kind) {
    const ofTheOldText = ("text" in patch || "sets" in patch) && {
      chosen: null,
      showsForbidden: false,
    };
    const isPartition = [patch.variant, this.#store.state.variant].includes("partition");
    const ofTheOldVariant = "variant" in patch && isPartition && { chosen: null };
    this.change(
      {
        step: null,
        setNumber: 0,
        spent: null,
        notice: "",
        openProblem: "",
        ...ofTheOldText,
        ...ofTheOldVariant,
        ...patch,
      },
      kind,
    );
  }

  /**
   * An edit that puts another graph in this one's place. What was asked of this one goes with it.
   * @param {Partial<import("../state/document.js").Document>} patch
   * @param {string} [kind]
   */
  replace(patch, kind) {
    const { state } = this.#store;
    const keys = [...OF_ONE_GRAPH, ...(state.lengths ? /** @type {const} */ (["truncate"]) : [])];
    const dropped = "text" in patch ? keys.filter((key) => isSet(state, key)) : [];
    this.edit(
      { ...Object.fromEntries(dropped.map((key) => [key, DEFAULTS[key]])), ...patch },
      kind,
    );
    if (dropped.some((key) => !(key in patch)))
      this.#store.set({ notice: "The last graph’s options were dropped. Undo brings them back." });
  }

  restart() {
    const store = this.#store;
    this.#engine.drop();
    this.#seconds = FIRST_SECONDS;
    this.#detailSeconds = DETAIL_SECONDS;
    const text = store.state[textKey(store.state)];
    clearTimeout(this.#timer);
    store.set({
      stale: true,
      solving: true,
      certified: "",
      cancelled: false,
      page: 0,
      columnPage: 0,
    });
    if (!text.trim()) return store.set({ ...this.#adopt({ picture: BLANK }), solving: false });
    if (
      text === OPENING.text &&
      JSON.stringify(inputsOf(store.state)) === JSON.stringify(OPENING.inputs)
    ) {
      const { details, evidence } = OPENING;
      const showsTheAnswer = !store.state.chosen && !store.state.setNumber;
      store.set({ ...this.#adopt(OPENING), details, ...(showsTheAnswer && { evidence }) });
    }
    if (this.#wasSlow) this.#timer = window.setTimeout(() => this.#solve(), SLOW_MILLISECONDS);
    else this.#solve();
  }

  /** The worker still holds the run, and takes it up where it stopped. */
  keepGoing() {
    this.#seconds *= 6;
    this.#store.set({ solving: true, cancelled: false });
    this.#solve();
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#engine.cancel();
    const { solving, stale, table } = this.#store.state;
    const message = "Cancelled before there was a result.";
    this.#store.set({
      solving: false,
      cancelled: true,
      table: table && { ...table, paused: true },
      ...(solving && stale && { problem: { message, fatal: true } }),
    });
  }

  /** @param {number} [seconds] By default, well over what the last count had. */
  count(seconds = 10 * this.#detailSeconds) {
    const { answer } = this.#store.state;
    if (!this.#isCurrent() || !answer?.result.optimal || !answer.isPlain) return;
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
   * @param {import("../state/types.js").Solved} solved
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
    const isChoiceGone =
      picture?.names && chosen?.length && !chosen.some((name) => picture.names?.includes(name));
    const cleared = {
      details: null,
      otherDirection: null,
      otherSet: null,
      merge: null,
      hovered: null,
      pointed: [],
      pointedPair: [],
    };
    return {
      ...cleared,
      ...(picture && { picture, wantsEvidence: picture.size <= EAGER_SIZE }),
      ...(isChoiceGone && { chosen: null }),
      ...((!chosen || isChoiceGone) && { evidence: null }),
      answer: answer ?? null,
      problem: problem ?? null,
      stale: false,
    };
  }

  #isCurrent() {
    const { solving, stale, problem } = this.#store.state;
    return !solving && !stale && !problem?.fatal;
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
    if (!this.#isCurrent() || !state.wantsEvidence || state.picture === BLANK) return;
    const parameters = {
      landmarks: landmarksOf(state),
      page: state.page,
      column_page: state.columnPage,
      search: state.search,
      parts: partsOf(state),
    };
    this.#follow("evidence", parameters, (evidence) => this.#store.set({ evidence }));
  }

  #fetchLookalikes() {
    const { state } = this.#store;
    const isRough = state.answer?.result.within !== undefined;
    this.#engine.drop("confused_with");
    this.#store.set({ lookalikes: null });
    if (!this.#isCurrent() || !isRough || state.hovered === null) return;
    const parameters = { landmarks: landmarksOf(state), vertex: state.hovered };
    this.#follow("confused_with", parameters, (lookalikes) => this.#store.set({ lookalikes }));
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
