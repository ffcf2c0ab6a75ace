// The radius that each budget reaches. A click on a point shows its placement.
import { byId, show } from "../dom.js";
import { drawPlot, isWorthPlotting } from "../drawing/plot.js";
import { curvePlot } from "./plots.js";

/** @param {import("../state/types.js").Store} store */
export function mountCurve(store) {
  store.watch(["answer", "spent"], () => {
    const plot = curvePlot(store);
    show("curve", isWorthPlotting(plot));
    drawPlot(byId("curve-plot"), plot);
  });
}
