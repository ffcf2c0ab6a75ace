// HiGHS in WebAssembly, as the backend that pycore/cover/solvers/highs.py describes.
import { downloadAll, importModule, supply } from "./downloads.js";

/** @param {(fraction: number) => void} onProgress */
export async function loadHighs(onProgress) {
  const [download] = downloadAll(["highs.wasm"], onProgress);
  supply("highs.wasm", download, "application/wasm");
  const [module] = await Promise.all([importModule("highs.js"), download]);
  const highs = await /** @type {typeof import("highs").default} */ (module.default)();
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;

  /**
   * @param {string} modelJson
   * @param {(bound: number) => void} onBound
   */
  return (modelJson, onBound) => {
    /** @type {Record<"costs" | "starts" | "columns" | "values" | "demands" | "start", number[]> & {options: Record<string, number | boolean | string>, is_fractional: boolean}} */
    const { costs, starts, columns, values, demands, start, options, is_fractional } =
      JSON.parse(modelJson);
    const shape = { numCols: costs.length, numRows: demands.length };
    const model = highs.createModel({
      ...shape,
      colCost: costs,
      colLower: costs.map(() => 0),
      colUpper: costs.map(() => 1),
      rowLower: demands,
      rowUpper: demands.map(() => highs.infinity),
      matrix: { ...shape, format: "csr", starts, indices: columns, values },
      ...(!is_fractional && { integrality: costs.map(() => highs.constants.variableType.integer) }),
    });
    try {
      /** @type {number[][]} */
      const solutions = [];
      const chosen = new Set(start);
      let bound = 0;
      model.options.set(options);
      if (is_fractional) {
        const isSolved = model.run().modelStatus === highs.constants.modelStatus.optimal;
        const found = isSolved ? model.getSolution() : { colValue: [], rowDual: [] };
        const values = [...found.colValue, ...found.rowDual];
        return JSON.stringify({ solutions, lower_bound: 0, iterations: 0, values });
      }
      model.setSolution({ colValue: costs.map((_, column) => Number(chosen.has(column))) });
      model.run({
        [mipImprovingSolution]({ data }) {
          solutions.push([...costs.keys()].filter((i) => (data.mip_solution?.[i] ?? 0) > 0.5));
        },
        [mipInterrupt]({ data }) {
          if ((data.mip_dual_bound ?? 0) <= bound) return;
          bound = data.mip_dual_bound ?? 0;
          onBound(bound);
        },
      });
      const final = Number(model.info.get("mip_dual_bound"));
      return JSON.stringify({
        solutions,
        lower_bound: Math.max(0, ...[bound, final].filter(Number.isFinite)),
        iterations: Math.max(0, Number(model.info.get("simplex_iteration_count"))),
      });
    } finally {
      model.dispose();
    }
  };
}
