// "Why not fewer?": the argument as an outline, and the certificate.
import { byId, make, onClick, setText, show } from "../dom.js";
import { download } from "../takeaway/download.js";

const [FIRST_SECONDS, LONGER_SECONDS, CERTIFICATE_SECONDS] = [0.5, 15, 30];
/** An outline of up to so many lines starts unfolded. */
const FEW_LINES = 12;

/**
 * @param {import("../state/types.js").Reason} reason
 * @param {(line: import("../state/types.js").ReasonLine | null) => void} point
 */
function outlineOf({ lines }, point) {
  const lists = [make("ul", {})];
  lines.forEach((line, place) => {
    const hasCases = lines[place + 1]?.depth > line.depth;
    const words = hasCases ? make("summary", {}, line.text) : make("p", { tabIndex: 0 }, line.text);
    for (const type of ["pointerenter", "focus"]) words.addEventListener(type, () => point(line));
    for (const type of ["pointerleave", "blur"]) words.addEventListener(type, () => point(null));
    const inner = make("ul", {});
    const open = lines.length <= FEW_LINES || line.depth === 0;
    lists[line.depth].append(
      make("li", {}, hasCases ? make("details", { open }, words, inner) : words),
    );
    lists[line.depth + 1] = inner;
  });
  return lists[0];
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountWhy(store, controller) {
  const card = byId("why", HTMLDetailsElement);
  card.addEventListener("toggle", () => store.set({ showsWhy: card.open }));

  /** @param {import("../state/types.js").Reason} reason */
  function present(reason) {
    setText("why-summary", reason.summary);
    const outline = outlineOf(reason, (line) =>
      store.set({ pointed: line?.vertices ?? [], pointedPair: line?.pair ?? [] }),
    );
    byId("why-lines").replaceChildren(...(reason.lines.length ? [outline] : []));
    show("why-longer", reason.kind === "unfinished" && store.state.answer?.result.optimal);
  }
  /** @param {string} summary */
  const say = (summary) => present({ kind: "", summary, lines: [] });
  /** @param {number} seconds */
  function fetchReason(seconds) {
    say("Working it out…");
    controller.ask("why", { seconds }, ({ value, error }) =>
      error ? say(error.message) : present(value),
    );
  }

  store.watch(
    ["showsWhy", "answer", "solving", "stale"],
    ({ showsWhy, answer, solving, stale }) => {
      const isCurrent = answer?.hasReason && !solving && !stale;
      card.open = showsWhy;
      show("why", answer?.hasReason);
      show("why-actions", isCurrent && answer.isPlain);
      setText("certificate-status", "");
      if (showsWhy && isCurrent) fetchReason(FIRST_SECONDS);
      else say("This waits for the answer.");
    },
  );
  onClick("why-longer", () => fetchReason(LONGER_SECONDS));
  onClick("certificate", () => {
    setText("certificate-status", `Making it, for up to ${CERTIFICATE_SECONDS} seconds…`);
    controller.ask("certificate", { seconds: CERTIFICATE_SECONDS }, ({ value, error }) => {
      setText("certificate-status", error?.message ?? value.summary);
      if (!error) download("certificate.json", value.text);
    });
  });
}
