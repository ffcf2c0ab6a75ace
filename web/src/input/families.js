// The help's list of every family and operation. Each example opens as a link.
import { byId, make } from "../dom.js";
import { openExample } from "./examples.js";

/** @param {import("../state/persistence.js").Persistence} persistence */
export function mountFamilies(persistence) {
  for (const section of new Set(CATALOGUE.families.map((family) => family.section))) {
    const members = CATALOGUE.families.filter((family) => family.section === section);
    const entries = members.flatMap(({ usage, example, summary }) => {
      const onclick = () => openExample(persistence, { text: `${example}\n` });
      const opener = make("button", { type: "button", className: "link", onclick }, example);
      return [make("dt", {}, make("code", {}, usage)), make("dd", {}, `${summary}: `, opener)];
    });
    const list = make("details", {}, make("summary", {}, section), make("dl", {}, ...entries));
    byId("families").append(list);
  }
}
