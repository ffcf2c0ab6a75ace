// What each vertex looks like in the current state; both drawings use it.
import { landmarksOf, partsOf } from "../calls/controller.js";

/** @typedef {(keyof import("../state/types.js").State)[]} Keys */
/** The keys of the state that decide the shapes, and with them where arrows end. @type {Keys} */
export const LANDMARK_KEYS = ["picture", "answer", "chosen", "otherSet", "spent", "merge"];
/** The other keys that `vertexMarks` reads. @type {Keys} */
export const NOTE_KEYS = ["evidence", "problem", "require", "forbid", "pointedPair"];
export const MARK_KEYS = [...LANDMARK_KEYS, ...NOTE_KEYS];

/** The set at this step that the answer is built on. @param {import("../state/types.js").MergeStep} step */
function usedSet({ sets }) {
  return sets.find(({ used }) => used) ?? sets[0];
}

/** @param {import("../state/types.js").Subject[]} subjects */
const verticesAmong = (subjects) => subjects.flatMap((ends) => (ends.length === 1 ? ends : []));

const PART_COLOURS = 8;
/** The sizes of weighted vertices, and the longest weight that is written beside one. */
const [LIGHTEST, HEAVIEST, SHORT_WEIGHT] = [0.6, 1.25, 7];

/** Both terms can be too long for a number. @param {string} fraction */
function valueIn(fraction) {
  const [above, below = 1n] = fraction.split("/").map(BigInt);
  return Number((above * 10n ** 9n) / below) / 1e9;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Letters, since a number would be taken for a distance. @param {number} place */
const groupMark = (place) => `group ${LETTERS[place % 26].repeat(1 + Math.floor(place / 26))}`;

/** A step's pair, what the visitor's set leaves open, or what prevents any. @param {import("../state/types.js").State} state */
function confusionOf({ problem, chosen, evidence, pointedPair }) {
  if (pointedPair.length) return { groups: [pointedPair], unreached: [] };
  if (chosen && evidence) return evidence;
  return { groups: problem?.pair ? [problem.pair] : [], unreached: [] };
}

/**
 * @param {import("../state/types.js").State} state
 * @returns {(from: string, to: string) => string} The mark of a confused edge; else empty.
 */
export function edgeMarks(state) {
  const { groups, unreached } = confusionOf(state);
  const marks = new Map(unreached.map((ends) => [JSON.stringify(ends), "∞"]));
  groups.forEach((group, place) => {
    for (const ends of group)
      if (ends.length > 1)
        marks.set(JSON.stringify(ends), groups.length > 1 ? groupMark(place) : "alike");
  });
  return (from, to) => (marks.size && marks.get(JSON.stringify([from, to]))) || "";
}

/**
 * @param {import("../state/types.js").State} state
 * @returns {(name: string) => {marks: string[], badge: string, description: string, size: number}}
 */
export function vertexMarks(state) {
  const step = state.merge && usedSet(state.merge);
  const landmarks = step?.landmarks ?? landmarksOf(state);
  /** @type {Map<string, {mark: string, badge: string, words: string}>} */
  const notes = new Map();
  /** @type {(names: (string | null)[] | null | undefined, mark: string, badge: string, words: string) => void} */
  const note = (names, mark, badge, words) => {
    for (const name of names ?? []) if (name !== null) notes.set(name, { mark, badge, words });
  };
  if (step) {
    const own = new Set(step.landmarks);
    note(
      state.merge?.settled.filter((name) => !own.has(name)),
      "settled",
      "",
      "landmark of a finished subtree",
    );
    note(state.merge?.confused, "special", "was alike", "was not told apart");
    const star = (/** @type {string | null} */ name) => (name === step.double_remover ? "★" : "");
    note([step.one_vertex], "special", `1${star(step.one_vertex)}`, "1-vertex");
    note([step.two_vertex], "special", `2${star(step.two_vertex)}`, "2-vertex");
  } else {
    if (state.mode === "graph") {
      note(state.require, "required", "required", "required");
      note(state.forbid, "forbidden", "forbidden", "forbidden");
    }
    const { groups, unreached } = confusionOf(state);
    const markOf = groups.length > 1 ? groupMark : () => "alike";
    note(verticesAmong(unreached), "confused", "∞", "not reached");
    groups.forEach((group, place) => {
      note(verticesAmong(group), "confused", markOf(place), `confused, in ${groupMark(place)}`);
    });
  }
  const places = new Map(partsOf(state)?.flatMap((part, place) => part.map((x) => [x, place])));
  const weights = new Map(Object.entries((!state.chosen && state.answer?.result.weights) || {}));
  const heaviest = Math.max(0, ...[...weights.values()].map(valueIn));
  return (name) => {
    const [found, place, weight] = [notes.get(name), places.get(name), weights.get(name)];
    const landmark = landmarks.includes(name) ? ["landmark"] : [];
    const part = place === undefined ? [] : ["part", `part-${place % PART_COLOURS}`];
    const own = place === undefined ? weight && `weight ${weight}` : `part ${place + 1}`;
    const badge =
      place === undefined ? weight && weight.length <= SHORT_WEIGHT && weight : place + 1;
    return {
      marks: [...landmark, ...part, ...(found ? [found.mark] : [])],
      badge: [badge, found?.badge].filter(Boolean).join(" · "),
      description: [name, ...landmark, own, found?.words].filter((x) => x !== undefined).join(", "),
      size: weight ? LIGHTEST + (HEAVIEST - LIGHTEST) * Math.sqrt(valueIn(weight) / heaviest) : 1,
    };
  };
}
