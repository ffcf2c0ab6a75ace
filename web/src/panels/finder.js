// The field that finds a vertex in a large drawing.
import { byId, show } from "../dom.js";

const FEW_VERTICES = 30;

/**
 * @param {import("../state/types.js").Store} store
 * @param {(name: string) => void} reveal
 */
export function mountFinder(store, reveal) {
  const field = byId("find-vertex", HTMLInputElement);
  const namesNow = () => store.state.picture?.names ?? store.state.picture?.network?.names ?? [];
  field.addEventListener("input", () => {
    const [names, wanted] = [namesNow(), field.value.trim().toLowerCase()];
    const found =
      names.find((name) => name.toLowerCase() === wanted) ??
      names.find((name) => wanted && name.toLowerCase().includes(wanted));
    field.ariaInvalid = String(Boolean(wanted) && found === undefined);
    reveal(found ?? "");
  });
  store.watch(["picture"], () => {
    show("find-vertex", namesNow().length > FEW_VERTICES);
    [field.value, field.ariaInvalid] = ["", "false"];
  });
}
