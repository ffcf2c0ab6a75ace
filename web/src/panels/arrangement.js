// Where the graph's vertices go: the layout menu, and the positions that the visitor has fixed.
import { byId, onClick, show } from "../dom.js";
import { isSmallEdit, layOut, sceneOf } from "../drawing/graph-layout.js";
import { atPoints } from "../drawing/placing.js";

const NARROW = matchMedia("(max-width: 560px)");
/** Planar coordinates are crowded, but moving a vertex aside could make links cross. */
const PLANAR_ENLARGEMENT = 30;

/**
 * @param {import("../drawing/scene.js").Shape[]} shapes
 * @returns {import("../state/document.js").Position[]}
 */
export const positionsOf = (shapes) =>
  shapes.map(({ key, x, y }) => [key, Math.round(x), Math.round(y)]);

/**
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 * @param {import("../drawing/diagram.js").Diagram} diagram
 */
export function mountArrangement(store, controller, diagram) {
  const menu = byId("layout", HTMLSelectElement);
  let last = { ...store.state };
  /** The text that the fixed positions were made for. */
  let ownText = last.text;
  let attempt = 0;

  store.watch(["picture", "layout", "positions", "showsVectors"], (state) => {
    const { picture, layout, showsVectors } = state;
    const before = last;
    last = state;
    if (state.positions !== before.positions) ownText = state.text;
    menu.value = layout === "given" && !picture?.points ? "auto" : layout;
    if (!picture) return;
    const { scene, neighbours } = sceneOf(picture);
    const isEdit = isSmallEdit(diagram.scene, scene, Boolean(picture.cotree));
    const isNewText = picture !== before.picture && state.text !== ownText;
    if (isNewText && state.positions.length && !picture.roles && (!isEdit || picture.points)) {
      return store.set({ positions: [], layout: layout === "planar" ? "auto" : layout });
    }
    const fixed = picture.roles ? [] : state.positions;
    const staysPut =
      isEdit && picture !== before.picture && !picture.points && /auto|force/.test(layout);
    const asBefore = staysPut ? diagram.scene.shapes : [];
    const known = fixed.length ? fixed.map(([key, x, y]) => ({ key, x, y })) : asBefore;
    const kept = new Map(known.map((point) => [point.key, point]));
    const isFresh = layOut(picture, scene, neighbours, {
      layout,
      kept,
      isNarrow: NARROW.matches,
      showsVectors,
    });
    diagram.setScene(scene, isFresh || (!isEdit && state.tool !== "draw"));
    byId("given-layout", HTMLOptionElement).disabled = !picture.points;
    byId("planar-layout", HTMLOptionElement).disabled = scene.links.length > 3 * picture.size;
    show("arranging", picture.names?.length && !picture.roles);
  });

  /** @type {(layout: import("../state/document.js").Layout, shapes: import("../drawing/scene.js").Shape[]) => void} */
  function fix(layout, shapes) {
    controller.change({ layout, positions: positionsOf(shapes) });
    diagram.viewport.fit();
  }
  menu.addEventListener("input", () => {
    const { picture, layout } = store.state;
    const wanted = /** @type {import("../state/document.js").Layout} */ (menu.value);
    if (wanted !== "planar") return controller.change({ layout: wanted, positions: [] });
    controller.ask("planar", {}, ({ value, error }) => {
      if (error || !picture) {
        menu.value = layout;
        return store.set({ notice: error?.message });
      }
      const { shapes } = sceneOf(picture).scene;
      atPoints(shapes, value, PLANAR_ENLARGEMENT);
      fix("planar", shapes);
    });
  });
  onClick("rearrange", () => {
    const { picture, showsVectors } = store.state;
    if (!picture) return;
    const { scene, neighbours } = sceneOf(picture);
    layOut(picture, scene, neighbours, { layout: "force", attempt: ++attempt, showsVectors });
    fix("force", scene.shapes);
  });
}
