// Lays out the pictures on standard input, and prints their scenes for tests/e2e/test_scenes.py.
import { readFileSync } from "node:fs";
import { routeLinks } from "../src/drawing/detours.js";
import { layOut, sceneOf } from "../src/drawing/graph-layout.js";
import { legibleAt } from "../src/drawing/legibility.js";
import { boundsOf } from "../src/drawing/scene.js";
import { paperScene, toPaperTikz } from "../src/takeaway/paper.js";
import { toTikz } from "../src/takeaway/tikz.js";

const PHONE = 300;

const scenes = JSON.parse(readFileSync(0, "utf8")).map((picture) => {
  const { scene, neighbours } = sceneOf(picture);
  layOut(picture, scene, neighbours, { layout: "auto", showsVectors: false });
  routeLinks(scene);
  const { width, height } = boundsOf(scene);
  const zoom = PHONE / Math.max(width, height);
  const place = new Map(scene.shapes.map((shape, number) => [shape, number]));
  const { names, page } = paperScene(scene);
  return {
    shapes: scene.shapes.map(({ x, y, width }) => [x, y, width]),
    links: scene.links.map(({ from, to, bulge }) => [place.get(from), place.get(to), bulge]),
    zoom,
    ...legibleAt(scene.shapes, zoom),
    names,
    page,
    tikz: [toTikz(scene), toPaperTikz(scene)],
  };
});
console.log(JSON.stringify(scenes));
