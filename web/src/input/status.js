// Errors, notices, loading, how the text was read, and the choice among several graphs.

import { byId, enable, grouped, onClick, setText, shortened, show } from "../dom.js";
import { withActions } from "./remedies.js";

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountStatus(store, controller) {
  store.watch(["problem", "openProblem"], ({ problem, openProblem }) => {
    const message = openProblem || problem?.message || "";
    byId("error").replaceChildren(
      ...withActions((!openProblem && problem?.parts) || [message], controller),
    );
    show("error", message);
    show("retry", problem?.fatal);
  });
  onClick("retry", () => controller.restart());
  onClick("cancel", () => controller.cancel());
  store.watch(["notice"], ({ notice }) => {
    setText("notice", notice);
    show("notice", notice);
  });
  store.watch(["certified"], ({ certified }) => {
    setText("certified", certified);
    show("certified", certified);
  });
  let ticker = 0;
  store.watch(["deadline", "solving"], ({ deadline, solving }) => {
    const tick = () => {
      const left = solving && deadline ? Math.ceil((deadline - Date.now()) / 1000) : 0;
      setText("time-left", left > 0 ? `at most ${left} s left` : "");
    };
    tick();
    clearInterval(ticker);
    if (solving && deadline) ticker = window.setInterval(tick, 500);
  });
  store.watch(["linked"], ({ linked }) => show("linked", linked));
  store.watch(
    ["loading", "working", "stale", "cancelled"],
    ({ loading, working, stale, cancelled }) => {
      show("loading", loading && working && !cancelled);
      // While there is a result to look at, the bar alone is enough.
      byId("loading").classList.toggle("aside", !stale);
      show("working", working && !loading && !cancelled);
      // Not at once, since the others who follow it must see it first.
      if (cancelled && !working) queueMicrotask(() => store.set({ cancelled: false }));
      byId("output").classList.toggle("stale", stale);
      setText("loading-text", loading?.text ?? "");
      byId("loading-bar", HTMLProgressElement).value = loading?.fraction ?? 0;
    },
  );

  onClick("show-rules", () => {
    const { picture, stale } = store.state;
    if (picture?.rules && !stale) controller.edit({ text: picture.rules });
  });

  const number = byId("graph-number", HTMLInputElement);
  /** @param {number} position */
  const pick = (position) => {
    const last = (store.state.picture?.graphs ?? 1) - 1;
    controller.edit({ graph: Math.max(0, Math.min(last, Math.floor(position))), chosen: null });
  };
  const current = () => Math.min(store.state.graph, (store.state.picture?.graphs ?? 1) - 1);
  onClick("previous-graph", () => pick(current() - 1));
  onClick("next-graph", () => pick(current() + 1));
  number.addEventListener("input", () => number.value && pick(number.valueAsNumber - 1));
  store.watch(["picture"], ({ picture }) => {
    if (!picture) return;
    setText("reading", picture.reading);
    show("show-rules", picture.rules);
    show("picker", picture.features.includes("many"));
    setText("row", picture.row && `${shortened(picture.row, 40)}: `);
    number.valueAsNumber = picture.position + 1;
    number.max = String(picture.graphs);
    setText("graph-count", `of ${grouped(picture.graphs)}`);
    enable("previous-graph", picture.position > 0);
    enable("next-graph", picture.position + 1 < picture.graphs);
  });
}
