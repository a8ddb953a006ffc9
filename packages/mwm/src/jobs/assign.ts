import { StochmatchError } from "@stochmatch/graph";
import { solveAssignment } from "../assignment/dense-assignment.js";
import { EdgeList } from "../edge-list.js";
import { checkAim } from "../foreign-aims.js";
import { WeightGrid } from "../weight-grid.js";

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
 * square, and `Infinity` or `null` forbids a cell, also when maximizing.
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
  const [rowCount, columnCount] = checkShape(matrix);
  // The solver wants the short side first, so a tall matrix is read column by column.
  const isTall = rowCount > columnCount;
  const [short, long] = isTall ? [columnCount, rowCount] : [rowCount, columnCount];
  const placeOf = (cell: number): [number, number] =>
    isTall ? [cell % long, Math.floor(cell / long)] : [Math.floor(cell / long), cell % long];
  const layoutOf = (row: number): RowLayout => (isTall ? [row, long] : [row * long, 1]);
  const smallUnits = new Int32Array(short * long);
  const sign = options.maximize ? 1 : -1;

  let grid: WeightGrid | undefined;
  if (!matrix.every((cells, row) => readSmallRow(cells, smallUnits, layoutOf(row), sign))) {
    const values = new Float64Array(short * long);
    let forbidden = 0;
    for (let row = 0; row < rowCount; row++) {
      forbidden += readRow(matrix[row], row, values, layoutOf(row), options);
    }
    const locate = (cell: number): string => `in row ${placeOf(cell).join(", column ")}`;
    const objective = options.maximize ? "max-cardinality" : "min-weight";
    grid = new WeightGrid(
      { values, sizeLimit: short, isComplete: forbidden === 0, locate },
      objective,
    );
  }
  const chosen = new EdgeList(short);
  solveAssignment(grid?.units ?? smallUnits, short, long, chosen);

  const pairs: [number, number][] = [];
  for (let index = 0; index < chosen.count; index++) pairs.push(placeOf(chosen.edges[index]));
  if (isTall) pairs.sort((a, b) => a[0] - b[0]);
  return {
    pairs,
    weight:
      grid?.weigh(chosen.edges, chosen.count) ??
      pairs.reduce((sum, [row, column]) => sum + Number(matrix[row][column]), 0),
    unmatchedRows: missing(pairs, 0, rowCount),
    unmatchedColumns: missing(pairs, 1, columnCount),
    errorBound: grid?.errorBound(chosen.count) ?? 0,
  };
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
