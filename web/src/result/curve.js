// The radius that each budget reaches. A click on a point shows its placement.
import { byId, grouped, show } from "../dom.js";
import { drawPlot } from "../drawing/plot.js";

/** @param {import("../state/types.js").Store} store */
export function mountCurve(store) {
  store.watch(["answer", "spent"], ({ answer, spent }) => {
    const curve = answer?.result.curve ?? [];
    const whole = curve.at(-1)?.budget;
    const axis = answer?.result.cost ? "cost" : "landmarks";
    const points = curve.flatMap(({ budget: at, lower_bound: lower, within: upper }) => {
      if (lower === null || upper === null) return [];
      const radius = lower === upper ? grouped(upper) : `${grouped(lower)} to ${grouped(upper)}`;
      const pick = () => store.set({ spent: at === whole ? null : at, chosen: null });
      const choice = {
        label: `${axis} ${at}: within ${radius}`,
        isPicked: at === (spent ?? whole),
        pick,
      };
      return [{ at, lower, upper, series: 0, choice }];
    });
    show("curve", points.length > 1);
    drawPlot(byId("curve-plot"), { axis, series: ["radius"], points });
  });
}
