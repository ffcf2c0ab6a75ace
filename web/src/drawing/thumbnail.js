// A small drawing without names.
import { create } from "d3-selection";
import { routeLinks } from "./detours.js";
import { layOut, sceneOf } from "./graph-layout.js";
import { boundsOf, HEIGHT, linkPaths } from "./scene.js";

/** The larger side of the scene, so that dots and arrowheads come out alike in all. */
const [EXTENT, DOT] = [110, 5];

/** @param {import("../state/types.js").Sketch | null} sketch Null if the graph is too large. */
export function thumbnail(sketch) {
  const svg = create("svg").attr("class", "thumbnail").attr("aria-hidden", true);
  if (sketch) {
    const picture = { ...sketch, roles: null, cotree: null };
    const { scene, neighbours } = sceneOf(picture);
    layOut(picture, scene, neighbours, { layout: "auto", showsVectors: false });
    routeLinks(scene);
    const { left, top, width, height } = boundsOf(scene);
    const scale = EXTENT / (Math.max(width, height) - HEIGHT);
    for (const shape of scene.shapes) {
      shape.x = scale * (shape.x - left - width / 2);
      shape.y = scale * (shape.y - top - height / 2);
      shape.dot = Math.min(DOT, (scale * HEIGHT) / 2);
    }
    for (const link of scene.links) link.bulge = scale * (link.bulge ?? 0);
    const { lines, heads } = linkPaths(scene.links);
    svg.attr("viewBox", [-EXTENT / 2, -EXTENT / 2, EXTENT, EXTENT].join(" "));
    svg.append("path").attr("class", "lines").attr("d", lines);
    svg.append("path").attr("class", "heads").attr("d", heads);
    for (const { x, y, dot = DOT } of scene.shapes)
      svg.append("circle").attr("cx", x).attr("cy", y).attr("r", dot);
  }
  return /** @type {SVGElement} */ (svg.node());
}
