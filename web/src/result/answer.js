// The number, the set, and stepping through the other minimum sets.
import { answeredSet, placementOf } from "../calls/controller.js";
import { byId, enable, grouped, listed, make, onClick, setText, shortened, show } from "../dom.js";
import { withActions } from "../input/remedies.js";
import { copy } from "../takeaway/download.js";

const MOST_CHIPS = 250;
const [LONGEST_FRACTION, ROUNDING] = [11, 10_000];

/** A long fraction is shown rounded; its notes have it whole. @param {import("../state/types.js").Answer} answer */
function dimensionIn({ result, upper }) {
  const fraction = result.fractional_dimension;
  if (!fraction) return result.curve ? null : result.dimension;
  return fraction.length > LONGEST_FRACTION
    ? `≈ ${Math.round(upper * ROUNDING) / ROUNDING}`
    : fraction;
}

/** @type {(result: import("../state/types.js").Result, landmarks: string[]) => string[]} */
function membersOf({ partition, weights }, landmarks) {
  if (partition) return partition.map((part, place) => `${place + 1}: ${listed(part, 6)}`);
  return weights ? landmarks.map((name) => `${name}: ${weights[name]}`) : landmarks;
}

/** @param {string[]} names */
function chips(names) {
  if (!names.length) return ["no landmark is needed"];
  const parts = names
    .slice(0, MOST_CHIPS)
    .flatMap((name, place) => [
      ...(place ? [make("span", { className: "unseen" }, ","), " "] : []),
      make("span", { className: "chip" }, shortened(name, 60)),
    ]);
  const rest = names.length - MOST_CHIPS;
  return rest > 0 ? [...parts, ` and ${grouped(rest)} more`] : parts;
}

/** A count of any length. @param {string} digits */
function readable(digits) {
  if (digits.length <= 9) return grouped(Number(digits));
  const exponent = [...String(digits.length - 1)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return `${digits[0]}.${digits.slice(1, 3)}… × 10${exponent.join("")}`;
}

/** The answer, or what takes its place at a point of the curve. @param {import("../state/types.js").State} state */
function headlineOf(state) {
  const [{ answer }, placement] = [state, placementOf(state)];
  if (!answer || !placement) return answer;
  const [lower, upper] = [placement.lower_bound ?? 0, placement.within ?? 0];
  const { budget } = placement;
  const plural = budget === 1 ? "" : "s";
  const spent = answer.result.cost ? `a cost of ${budget}` : `${budget} landmark${plural}`;
  const proof = lower === upper ? "proven" : "only the bounds are proven";
  const result = { ...answer.result, optimal: lower === upper };
  return { ...answer, lower, upper, result, proof, quantity: `Least radius for ${spent}` };
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountAnswer(store, controller) {
  onClick("keep-going", () => controller.keepGoing());
  onClick("copy-set", () => copy("copy-set", "landmarks.txt", answeredSet(store.state).join("\n")));
  onClick("count", () => controller.count());
  /** @param {number} change */
  const turn = (change) =>
    store.set({ setNumber: store.state.setNumber + change, chosen: null, step: null });
  onClick("previous-set", () => turn(-1));
  onClick("next-set", () => turn(1));

  store.watch(["answer", "otherSet", "spent"], (state) => {
    const answer = headlineOf(state);
    const dimension = answer && dimensionIn(answer);
    show("answer", answer);
    setText("dimension", String(dimension ?? ""));
    if (!answer) return byId("resolving-set").replaceChildren();
    const { result, lower, upper } = answer;
    const landmarks = answeredSet(state);
    const [least, most] = result.weights
      ? [Math.floor(lower * ROUNDING) / ROUNDING, Math.ceil(upper * ROUNDING) / ROUNDING]
      : [lower, upper];
    const value = result.optimal
      ? String(dimension ?? grouped(upper))
      : `${grouped(least)}–${grouped(most)}`;
    setText("bounds", dimension === null ? value : "");
    byId("answer").classList.toggle("wide-figure", value.length > 3);
    byId("answer").classList.toggle("wider-figure", value.length > 10);
    setText("quantity", answer.quantity);
    setText("proof", answer.proof);
    byId("proof").classList.toggle("open", !result.optimal);
    const noun = result.partition ? "Parts" : result.weights ? "Weights" : "Landmarks";
    setText(
      "set-title",
      result.optimal
        ? noun
        : result.partition || result.weights
          ? "Best so far"
          : "Best set so far",
    );
    const members = membersOf(result, landmarks);
    byId("resolving-set").replaceChildren(...chips(members));
    const isLong = members.length > 8 || Boolean(result.partition);
    byId("members").classList.toggle("long", isLong);
    byId("members").tabIndex = isLong ? 0 : -1;
    show("copy-set", landmarks.length > 8);
    show("meaning", !result.constrained && !result.curve);
  });

  store.watch(["answer", "otherSet", "spent", "stale", "solving"], (state) => {
    const answer = headlineOf(state);
    const isFinal = answer && !state.stale && !state.solving;
    show("keep-going", isFinal && !answer.isComplete);
    if (!isFinal) return;
    const { result, lower, upper, quantity, proof } = answer;
    const value = result.optimal ? (dimensionIn(answer) ?? upper) : `between ${lower} and ${upper}`;
    const landmarks = listed(answeredSet(state));
    setText("announcement", `${quantity}: ${value}, ${proof}. Landmarks: ${landmarks}.`);
  });

  let ageing = 0;
  /** @param {boolean} isOld */
  const markOld = (isOld) => {
    show("old", isOld);
    byId("output").classList.toggle("outdated", isOld);
  };
  store.watch(["stale", "solving"], ({ stale, solving }) => {
    // A quick reply should replace the result without a flicker.
    clearTimeout(ageing);
    if (stale && solving) ageing = window.setTimeout(() => markOld(true), 300);
    else markOld(stale);
  });

  store.watch(["answer", "printed"], ({ answer, printed }) => {
    const elements = answer?.hittingSet;
    const isMinimum = answer?.result.optimal && !printed;
    setText("hitting-size", elements ? String(elements.length) : "–");
    setText("hitting-title", isMinimum ? "Minimum hitting set" : "Hitting set");
    const none = "None is three smaller than this resolving set.";
    byId("hitting-set").replaceChildren(...(elements ? chips(elements) : [none]));
  });

  store.watch(
    ["answer", "details", "setNumber", "working"],
    ({ answer, details, setNumber, working, mode }) => {
      show("other-sets", answer?.result.optimal && answer.isPlain && mode === "graph");
      const least = details?.count_lower_bound ?? "1";
      const total = details?.count
        ? readable(details.count)
        : least !== "1" && `≥ ${readable(least)}`;
      setText(
        "set-position",
        `Minimum set ${grouped(setNumber + 1)}${total ? ` of ${total}` : ""}`,
      );
      enable("previous-set", setNumber > 0);
      enable("next-set", !details?.count || setNumber + 1 < Number(details.count));
      setText("count", details ? "Count for longer" : "Count them");
      show("count", !working && (!details || details.warnings.length));
    },
  );

  store.watch(["answer"], ({ answer }) => {
    const fraction = answer?.result.fractional_dimension ?? "";
    const exactly = fraction.length > LONGEST_FRACTION ? [[`It is exactly ${fraction}.`]] : [];
    const notes = [...exactly, ...(answer?.notes ?? [])].map((text) =>
      make("li", {}, ...withActions(text, controller)),
    );
    byId("warnings").replaceChildren(...notes);
    byId("warnings").tabIndex = notes.length ? 0 : -1;
  });
}
