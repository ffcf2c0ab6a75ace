// What is plotted: a table, the histogram of a class, or the radius for each budget.
import { grouped } from "../dom.js";

/** @typedef {import("../drawing/plot.js").Plot} Plot */

/**
 * Against the first column that varies.
 * @type {(rows: import("../state/types.js").TableRow[], titles: string[]) => Plot}
 */
export function tablePlot(rows, titles) {
  const names = Object.keys(rows[0]?.keys ?? {});
  const axis = names.find((name) => rows.some(({ keys }) => keys[name] !== rows[0].keys[name]));
  const points = rows.flatMap(({ keys, cells }) =>
    cells.flatMap(({ lower, upper }, series) =>
      lower === null || upper === null || !axis
        ? []
        : [{ at: Number(keys[axis]), lower, upper, series }],
    ),
  );
  return { axis: axis ?? "", series: titles, points };
}

/** Of the proven values. @type {(table: import("../state/types.js").Table) => Plot} */
function histogram({ rows, titles }) {
  const proven = rows.filter(({ cells: [x], undecided }) => !undecided && x.lower === x.upper);
  const groups = [...Map.groupBy(proven, ({ cells }) => cells[0].upper)];
  const points = groups.flatMap(([at, { length }]) =>
    at === null ? [] : { at, lower: length, upper: length, series: 0 },
  );
  return { axis: titles[0], series: ["graphs"], points, hasBars: true };
}

/** @type {(store: import("../state/types.js").Store) => Plot} */
export function curvePlot(store) {
  const { answer, spent } = store.state;
  const curve = answer?.result.curve ?? [];
  const whole = curve.at(-1)?.budget;
  const axis = answer?.result.cost ? "cost" : "landmarks";
  const points = curve.flatMap(({ budget: at, lower_bound: lower, within: upper }) => {
    if (lower === null || upper === null) return [];
    const radius = lower === upper ? grouped(upper) : `${grouped(lower)} to ${grouped(upper)}`;
    const pick = () => store.set({ spent: at === whole ? null : at, chosen: null });
    const [label, isPicked] = [`${axis} ${at}: within ${radius}`, at === (spent ?? whole)];
    return [{ at, lower, upper, series: 0, choice: { label, isPicked, pick } }];
  });
  return { axis, series: ["radius"], points };
}

/** The one that Export offers. @type {(store: import("../state/types.js").Store) => Plot} */
export function currentPlot(store) {
  const { table, answer } = store.state;
  if (answer?.result.curve || !table?.rows.length) return curvePlot(store);
  return "graph" in table.rows[0].keys ? histogram(table) : tablePlot(table.rows, table.titles);
}
