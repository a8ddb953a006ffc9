import { StochmatchError } from "@stochmatch/graph";
import { addUp, checkOptionNames } from "@stochmatch/graph/internal";
import { solveAssignment } from "../assignment/dense-assignment.js";
import { EdgeList } from "../edge-list.js";
import { checkAim } from "../foreign-aims.js";
import { applyCostLimit } from "../levels/cost-limit.js";
import { solveByAims } from "../levels/solve-by-aims.js";
import type { Chosen, SolveUnits } from "../levels/solve-levels.js";
import { needsTiers } from "../levels/tiers.js";
import { WeightGrid, type Weights } from "../weight-grid.js";

/** With this added, an integer of 30 bits and either sign is a positive one of 32. */
const SMALL_BONUS = 1 << 30;

/** Where a row's cells go among those of the whole matrix. */
type RowLayout = [first: number, stride: number];

/**
 * What {@link assign} solves.
 *
 * @category Match names or a matrix
 */
export interface AssignOptions {
  /**
   * Whether the cells are scores, of which the greatest total is best. `Infinity` still forbids a cell,
   * and so does `-Infinity`.
   * @defaultValue false
   */
  readonly maximize?: boolean;
  /**
   * What a pair may cost. The total of the limit less each cost is then maximized, so no cell at or
   * above it is chosen, and a row stays unassigned if that is cheaper. It does not go with `maximize`.
   * @defaultValue none: as many rows as possible are assigned
   */
  readonly costLimit?: number;
}

/**
 * A best assignment of rows to columns.
 *
 * @category Match names or a matrix
 */
export interface Assignment {
  /** By ascending row. */
  readonly pairs: [row: number, column: number][];
  /** The total of the cells that were chosen. */
  readonly weight: number;
  /** The rows that are in no pair, ascending. */
  readonly unmatchedRows: number[];
  /** The columns that are in no pair, ascending. */
  readonly unmatchedColumns: number[];
  /** The most by which the true optimum can be better: 0 unless the cells had to be rounded. */
  readonly errorBound: number;
}

/**
 * Pairs as many rows with columns as possible, at the least total cost. The matrix need not be
 * square, and `Infinity` or `null` forbids a cell, also when maximizing. A huge cost such as 1e9 is
 * taken at its word: that cell is chosen only where it cannot be avoided.
 *
 * @throws StochmatchError if the rows differ in length, or a cell is neither a number nor null.
 *
 * @example
 * ```ts
 * assign([[1, 5, 9], [8, 2, 7]]);
 * // { pairs: [[0, 0], [1, 1]], weight: 3, unmatchedRows: [], unmatchedColumns: [2], errorBound: 0 }
 * ```
 *
 * @category Match names or a matrix
 */
export function assign(
  matrix: readonly ArrayLike<number | null>[],
  options: AssignOptions = {},
): Assignment {
  checkAim(options, options.maximize ? "max-cardinality" : "min-weight", "maximize");
  checkOptionNames(options, ["costLimit"]);
  if (options.maximize && options.costLimit !== undefined) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "costLimit is for costs, so it does not go with maximize. Forbid the cells that score too little.",
    );
  }
  const [rowCount, columnCount] = checkShape(matrix);
  // The solver wants the short side first, so a tall matrix is read column by column.
  const isTall = rowCount > columnCount;
  const [short, long] = isTall ? [columnCount, rowCount] : [rowCount, columnCount];
  const placeOf = (cell: number): [number, number] =>
    isTall ? [cell % long, Math.floor(cell / long)] : [Math.floor(cell / long), cell % long];
  const layoutOf = (row: number): RowLayout => (isTall ? [row, long] : [row * long, 1]);
  const smallUnits = new Int32Array(short * long);
  const sign = options.maximize ? 1 : -1;

  const solveUnits = (units: Float64Array | Int32Array): number[] => {
    const chosen = new EdgeList(short);
    solveAssignment(units, short, long, chosen);
    return Array.from(chosen.edges.subarray(0, chosen.count));
  };

  let chosen: Chosen & { weight?: number };
  if (
    options.costLimit === undefined &&
    matrix.every((cells, row) => readSmallRow(cells, smallUnits, layoutOf(row), sign))
  ) {
    chosen = { edges: solveUnits(smallUnits), errorBound: 0 };
  } else {
    const values = new Float64Array(short * long);
    let forbidden = 0;
    for (let row = 0; row < rowCount; row++) {
      forbidden += readRow(matrix[row], row, values, layoutOf(row), options);
    }
    const locate = (cell: number): string => `in row ${placeOf(cell).join(", column ")}`;
    const weights = { values, sizeLimit: short, isComplete: forbidden === 0, locate };
    chosen = solveCells(weights, options, solveUnits);
  }

  const pairs = chosen.edges.map(placeOf);
  if (isTall) pairs.sort((a, b) => a[0] - b[0]);
  return {
    pairs,
    weight: chosen.weight ?? addUp(pairs.map(([row, column]) => Number(matrix[row][column]))),
    unmatchedRows: missing(pairs, 0, rowCount),
    unmatchedColumns: missing(pairs, 1, columnCount),
    errorBound: chosen.errorBound,
  };
}

/** Cells of any kind: on one grid if that holds them, and else in levels. */
function solveCells(
  weights: Weights & { readonly values: Float64Array },
  { maximize, costLimit }: AssignOptions,
  solveUnits: SolveUnits,
): Chosen & { weight?: number } {
  const objective = maximize ? "max-cardinality" : "min-weight";
  if (costLimit === undefined && !needsTiers(weights, objective)) {
    const grid = new WeightGrid(weights, objective);
    const edges = solveUnits(grid.units);
    const weight = grid.weigh(Int32Array.from(edges), edges.length);
    return { edges, weight, errorBound: grid.errorBound(edges.length) };
  }
  const { sizeLimit } = weights;
  const signed = weights.values.map((value) => (maximize || value === -Infinity ? value : -value));
  const { values, isBySize } = applyCostLimit(signed, costLimit ?? Infinity, sizeLimit);
  return solveByAims(isBySize ? [values.map(() => 1)] : [], values, sizeLimit, solveUnits);
}

function checkShape(matrix: readonly ArrayLike<unknown>[]): [rows: number, columns: number] {
  const isList = (row: ArrayLike<unknown>): boolean => typeof row === "object" && row?.length >= 0;
  if (!Array.isArray(matrix) || !Array.from(matrix).every(isList)) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "assign takes an array of rows, each a list of numbers.",
    );
  }
  const columnCount = matrix[0]?.length ?? 0;
  const ragged = matrix.findIndex((row) => row.length !== columnCount);
  if (ragged === -1) return [matrix.length, columnCount];
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `Row ${ragged} has ${matrix[ragged].length} cells, but row 0 has ${columnCount}. Use null for ` +
      "a cell that is forbidden.",
  );
}

/**
 * Integers of 30 bits need no grid, whose two copies of the matrix cost more than an easy solve. This
 * writes a row as the solver's units, and returns false at the first cell that is anything else.
 */
function readSmallRow(
  cells: ArrayLike<number | null>,
  units: Int32Array,
  [first, stride]: RowLayout,
  sign: number,
): boolean {
  for (let column = 0, end = cells.length, place = first; column < end; column++, place += stride) {
    const cell = cells[column];
    if (typeof cell !== "number") return false;
    const small = (cell << 2) >> 2;
    if (small !== cell) return false;
    units[place] = SMALL_BONUS + Math.imul(sign, small);
  }
  return true;
}

/** Copies a row, with -Infinity for a forbidden cell, and counts those. */
function readRow(
  cells: ArrayLike<number | null>,
  row: number,
  values: Float64Array,
  [first, stride]: RowLayout,
  { maximize }: AssignOptions,
): number {
  let forbidden = 0;
  for (let column = 0; column < cells.length; column++) {
    const cell = cells[column];
    if (Number.isFinite(cell)) {
      values[first + column * stride] = cell as number;
    } else if (cell === null || cell === Infinity || (maximize && cell === -Infinity)) {
      values[first + column * stride] = -Infinity;
      forbidden++;
    } else {
      throw new StochmatchError(
        "INVALID_WEIGHT",
        `The cell in row ${row}, column ${column} is ${typeof cell === "string" ? `"${cell}"` : typeof cell === "bigint" ? `${cell}n` : cell}. ` +
          "Use a finite number, or Infinity or null to forbid it.",
      );
    }
  }
  return forbidden;
}

/** The rows, or the columns, that are in no pair. */
function missing(pairs: [number, number][], side: 0 | 1, count: number): number[] {
  const isPaired = new Array<boolean>(count).fill(false);
  for (const pair of pairs) isPaired[pair[side]] = true;
  const found: number[] = [];
  for (let index = 0; index < count; index++) if (!isPaired[index]) found.push(index);
  return found;
}
