import type { Highs, Model } from "highs";
import type { Program } from "./program.js";

let highs: Highs | undefined;

export async function loadHighs(): Promise<void> {
  // The package's types are CommonJS ones, which put the default export one level too deep.
  const { default: load } = (await import("highs")) as unknown as { default: () => Promise<Highs> };
  highs = await load();
}

/**
 * A model of some of a program's columns. The caller must dispose of it.
 *
 * It has no time limit, since an answer would then depend on the machine's load.
 */
export function createModel(
  program: Program,
  columns: readonly number[],
  { isInteger = false } = {},
): Model {
  if (!highs) throw new Error("HiGHS is not loaded. Take the rules from exchangeRules.");
  const { cost, lower, upper, matrix } = program.slice(columns);
  const model = highs.createModel();
  model.options.set({
    output_flag: false,
    ...(isInteger ? { mip_rel_gap: 0, mip_abs_gap: 0 } : { presolve: "off" }),
  });
  model.passModel({
    numCols: columns.length,
    numRows: program.rowCount,
    sense: highs.constants.objectiveSense.maximize,
    colCost: cost,
    colLower: lower,
    colUpper: isInteger ? upper.fill(1) : upper,
    rowLower: new Float64Array(program.rowCount).fill(-Infinity),
    rowUpper: program.limits,
    matrix,
    ...(isInteger && { integrality: new Int32Array(columns.length).fill(1) }),
  });
  return model;
}

/** Every model here has an optimum, so any other end is a fault. */
export function checkOptimal(model: Model): void {
  const status = model.getModelStatus();
  if (status !== highs?.constants.modelStatus.optimal)
    throw new Error(`HiGHS ended with status ${status}, and no optimum.`);
}
