// A small drawing without names.
import { create } from "d3-selection";
import { routeLinks } from "./detours.js";
import { layOut, sceneOf } from "./graph-layout.js";
import { inDots, linkPaths } from "./scene.js";

/** The larger side of the scene, so that dots and arrowheads come out alike in all. */
const [EXTENT, DOT] = [110, 5];

/** @param {import("../state/types.js").Sketch | null} sketch Null if the graph is too large. */
export function thumbnail(sketch) {
  const svg = create("svg").attr("class", "thumbnail").attr("aria-hidden", true);
  if (sketch) {
    const picture = { ...sketch, roles: null, cotree: null };
    const { scene, neighbours } = sceneOf(picture);
    layOut(picture, scene, neighbours, { layout: "auto", showsVectors: false });
    const small = inDots(scene, EXTENT, DOT);
    routeLinks(small);
    const { lines, heads } = linkPaths(small.links);
    const [width, height] = [small.shapes.map(({ x }) => x), small.shapes.map(({ y }) => y)].map(
      (all) => Math.max(...all),
    );
    svg.attr("viewBox", [(width - EXTENT) / 2, (height - EXTENT) / 2, EXTENT, EXTENT].join(" "));
    svg.append("path").attr("class", "lines").attr("d", lines);
    svg.append("path").attr("class", "heads").attr("d", heads);
    for (const { x, y, dot = DOT } of small.shapes)
      svg.append("circle").attr("cx", x).attr("cy", y).attr("r", dot);
  }
  return /** @type {SVGElement} */ (svg.node());
}
