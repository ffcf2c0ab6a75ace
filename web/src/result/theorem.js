// The theorem for a range without an end. It is worked on whenever the open member is answered.
import { byId, grouped, make, onClick, setText, show } from "../dom.js";
import { withActions } from "../input/remedies.js";
import { keysIn } from "../state/inputs.js";
import { copy, download } from "../takeaway/download.js";

const [FIRST_SECONDS, GROWTH] = [10, 6];
const ASKED = /** @type {const} */ (["text", "mode", "lengthName", ...keysIn("definition")]);

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountTheorem(store, controller) {
  /** @type {import("../state/types.js").Theorem | null} */
  let found = null;
  /** @type {import("../state/types.js").Problem | undefined} */
  let refusal;
  let [seconds, isWanted] = [FIRST_SECONDS, true];

  const menu = byId("theorem-members", HTMLSelectElement);
  menu.addEventListener("change", () => {
    if (found && menu.value)
      controller.edit({ graph: +menu.value - found.data.start, chosen: null });
  });

  function render() {
    const { data, remaining } = found ?? {};
    const solved = Object.entries(data?.solved ?? {});
    const total = grouped(solved.length + (remaining ?? 0));
    const progress = solved.length
      ? `${grouped(solved.length)} of about ${total} members solved`
      : "";
    setText("theorem-title", data?.proven ? "Theorem" : "For every member");
    setText("theorem-progress", data?.proven || refusal ? "" : progress);
    const statement = data?.statement.replace(/^Theorem\. /, "") ?? "Working it out…";
    byId("statement").replaceChildren(
      ...withActions(refusal?.parts ?? [refusal?.message ?? statement], controller),
    );
    byId("statement").classList.toggle("proven", Boolean(data?.proven));
    show("resume-theorem", !isWanted && !data?.proven && !refusal);
    for (const id of ["theorem-proof", "theorem-actions"]) show(id, data && !isWanted);
    if (!data || isWanted) return byId("theorem-sets").replaceChildren();
    byId("theorem-sets").replaceChildren(...data.set_lines.map((line) => make("li", {}, line)));
    setText("proof-text", data.proof.replace(/^Proof\. /, ""));
    const members = solved
      .filter(([, value]) => value !== "no graph")
      .map(([n, value]) => make("option", { value: n }, `${data.variable} = ${n}: ${value}`));
    menu.replaceChildren(make("option", { value: "" }, "Open a solved member…"), ...members);
  }

  function advance() {
    const { picture, solving, stale } = store.state;
    const isEndless = picture?.features.includes("endless");
    show("theorem", isEndless);
    if (!isEndless || !isWanted || solving || stale) return;
    controller.ask(
      "theorem",
      { seconds },
      ({ value, error }) => {
        [found, refusal, isWanted] = [value ?? null, error, false];
        render();
      },
      (event) => {
        found = event;
        render();
      },
    );
  }

  store.watch([...ASKED], () => {
    [found, refusal, seconds, isWanted] = [null, undefined, FIRST_SECONDS, true];
    render();
  });
  store.watch(["cancelled"], ({ cancelled }) => {
    isWanted &&= !cancelled;
    render();
  });
  store.watch(["picture", "solving", "stale"], advance);
  onClick("resume-theorem", () => {
    [seconds, isWanted] = [GROWTH * seconds, true];
    render();
    advance();
  });
  onClick("copy-theorem", () => copy("copy-theorem", "theorem.tex", found?.latex ?? ""));
  onClick("theorem-latex", () => download("theorem.tex", found?.latex ?? ""));
  onClick("theorem-json", () => download("theorem.json", `${JSON.stringify(found?.data)}\n`));
}
