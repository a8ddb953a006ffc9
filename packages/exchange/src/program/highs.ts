import { StochmatchError } from "@stochmatch/graph";
import type { Highs, InitOptions, Model } from "highs";
import type { Program } from "./program.js";

/** In multiples of the largest cost. Any price gives a true bound, and a higher one a closer bound. */
const ESCAPE_PRICE = 200;

let highs: Highs | undefined;

/** @param wasm - Where `highs.wasm` is, if not beside the script that loads it. */
export async function loadHighs(wasm: string | undefined): Promise<void> {
  try {
    // The package's types are CommonJS ones, which put the default export one level too deep.
    const { default: load } = (await import("highs")) as unknown as {
      default: (options?: InitOptions) => Promise<Highs>;
    };
    highs = await load(wasm === undefined ? undefined : { locateFile: () => wasm });
  } catch (error) {
    const place = wasm === undefined ? "" : ` from ${wasm}`;
    throw new StochmatchError(
      "SOLVER_UNAVAILABLE",
      `The solver for exchanges could not load highs.wasm${place}. If the connection failed, try again. If a bundler has moved that file, call locateSolver(url) first. The cause: ${(error as Error)?.message ?? error}`,
    );
  }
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
  const totals = program.held.map(({ total }) => total);
  const model = highs.createModel();
  model.options.set({
    output_flag: false,
    ...(isInteger ? { mip_rel_gap: 0, mip_abs_gap: 0 } : { presolve: "off" }),
  });
  model.passModel({
    numCols: columns.length,
    numRows: matrix.numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: cost,
    colLower: lower,
    colUpper: isInteger ? upper.fill(1) : upper,
    rowLower: [...program.limits.map(() => -Infinity), ...totals],
    rowUpper: [...program.limits, ...totals],
    matrix,
    ...(isInteger && { integrality: new Int32Array(columns.length).fill(1) }),
  });
  return model;
}

/**
 * Adds two columns for each held level, by which a solution may miss it either way at a high price.
 * The relaxation then has a solution whichever columns it has been given so far, or has had fixed.
 * Returns their number.
 */
export function addEscapes(model: Model, { held, rowCount, costs }: Program): number {
  const count = 2 * held.length;
  if (count === 0) return 0;
  const price = ESCAPE_PRICE * costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 1);
  const zeros = new Float64Array(count);
  model.addCols({
    cost: zeros.map(() => -price),
    lower: zeros,
    upper: zeros.map(() => Infinity),
    matrix: {
      format: "csc",
      numRows: rowCount + held.length,
      numCols: count,
      starts: new Int32Array(count + 1).map((_, column) => column),
      indices: new Int32Array(count).map((_, column) => rowCount + (column >> 1)),
      values: zeros.map((_, column) => (column & 1 ? 1 : -1)),
    },
  });
  return count;
}

/** Every model here has an optimum, so any other end is a fault. */
export function checkOptimal(model: Model): void {
  const status = model.getModelStatus();
  if (status !== highs?.constants.modelStatus.optimal)
    throw new Error(`HiGHS ended with status ${status}, and no optimum.`);
}
