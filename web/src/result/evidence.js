// The table of distances, a page at a time, and the question about two vertices.
import { landmarksOf } from "../calls/controller.js";
import { byId, enable, grouped, make, onClick, setText, shortened, show, spelled } from "../dom.js";
import { DEFAULTS } from "../state/document.js";

const FEW_ROWS = 12;
const BY_RULE = ["metric", "fault-tolerant", "local"];
const MEMBERSHIP = { every: "all", some: "some", none: "none", unknown: "not known yet" };

/** @param {import("../state/types.js").State} state */
function tableOf({ evidence, details }) {
  if (!evidence) return [];
  const confused = new Set(evidence.groups.flat().map(spelled));
  /** @type {(scope: string, text: string) => HTMLElement} */
  const heading = (scope, text) => make("th", { scope }, shortened(text, 30) || "“”");
  const last = details ? [make("th", { scope: "col", className: "words" }, "In minimum sets")] : [];
  const header = make(
    "tr",
    {},
    heading(
      "col",
      evidence.rows.some(([subject]) => subject.length > 1) ? "Vertex or edge" : "Vertex",
    ),
    ...evidence.columns.map((name) => heading("col", name)),
    ...last,
  );
  const rows = evidence.rows.map(([subject, distances]) =>
    make(
      "tr",
      { className: confused.has(spelled(subject)) ? "confused" : "" },
      heading("row", spelled(subject)),
      ...distances.map((distance) =>
        make("td", { className: distance === 0 ? "own" : "" }, String(distance ?? "∞")),
      ),
      ...(details
        ? [
            make(
              "td",
              { className: "words" },
              subject.length > 1 ? "" : (MEMBERSHIP[details.membership[subject[0]]] ?? ""),
            ),
          ]
        : []),
    ),
  );
  return [make("thead", {}, header), make("tbody", {}, ...rows)];
}

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountEvidence(store, controller) {
  const card = byId("evidence", HTMLDetailsElement);
  card.addEventListener("toggle", () => card.open && store.set({ wantsEvidence: true }));
  store.watch(["wantsEvidence"], ({ wantsEvidence }) => {
    card.open &&= wantsEvidence;
  });
  const search = byId("search-table", HTMLInputElement);
  search.addEventListener("input", () => store.set({ search: search.value, page: 0 }));
  store.watch(["picture"], ({ picture }) => {
    show("evidence", picture?.size);
    show("search-table", (picture?.size ?? 0) > FEW_ROWS);
    search.value = "";
    store.set({ search: "" });
  });
  store.watch(["evidence", "details"], (state) => {
    byId("distances").replaceChildren(...tableOf(state));
    const { evidence } = state;
    const { variant, rule, times, truncate } = state.mode === "sets" ? DEFAULTS : state;
    const isStrict = rule === "strict" && !truncate && BY_RULE.includes(variant);
    const hasGaps = evidence?.rows.some(([, distances]) => distances.includes(null));
    const where = isStrict && hasGaps ? " in a column with a 0 or with no ∞" : "";
    const least = Math.max(times, CATALOGUE.variants[variant].times);
    const often = least > 1 ? `, in at least ${least} columns` : "";
    const proof = `${CATALOGUE.variants[variant].evidence}${where}${often}, which is why these landmarks will do.`;
    const isPlain =
      evidence?.resolves && state.answer?.isPlain && state.answer.result.within === undefined;
    setText("evidence-hint", !evidence ? "" : isPlain ? proof : evidence.verdict);
  });

  for (const [key, part, noun] of /** @type {const} */ ([
    ["page", "row", "Vertices"],
    ["columnPage", "column", "Landmarks"],
  ])) {
    const turn = (/** @type {number} */ change) =>
      store.set({ [key]: (store.state.evidence?.[key][0] ?? 0) + change });
    onClick(`previous-${part}s`, () => turn(-1));
    onClick(`next-${part}s`, () => turn(1));
    store.watch(["evidence"], ({ evidence }) => {
      const [page, pages] = evidence?.[key] ?? [0, 1];
      show(`${part}-pager`, pages > 1);
      setText(`${part}-position`, `${noun}: page ${grouped(page + 1)} of ${grouped(pages)}`);
      enable(`previous-${part}s`, page > 0);
      enable(`next-${part}s`, page + 1 < pages);
    });
  }

  const fields = ["pair-first", "pair-second"].map((id) => byId(id, HTMLInputElement));
  const compare = () => {
    const [first, second] = fields.map(({ value }) => value.trim());
    setText("pair-answer", "");
    if (!first || !second || store.state.stale) return;
    controller.ask(
      "pair",
      { landmarks: landmarksOf(store.state), first, second },
      ({ value, error }) => setText("pair-answer", error?.message ?? value),
    );
  };
  const suggest = () => {
    const names = store.state.picture?.names ?? [];
    byId("vertex-names").replaceChildren(...names.map((value) => make("option", { value })));
  };
  for (const field of fields) {
    field.addEventListener("input", compare);
    field.addEventListener("focus", suggest);
  }
  store.watch(["evidence"], compare);
}
