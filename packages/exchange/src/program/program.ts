import type { ColumnData } from "highs";

/** A list of whole numbers in a typed array that grows. */
class Integers {
  items = new Int32Array(256);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }
}

/** Some whole columns that fit together. */
export interface Packing {
  readonly columns: number[];
  readonly value: number;
}

/** What an earlier level of a ranking has reached, which every later packing must reach too. */
export interface HeldLevel {
  /** Per column. */
  readonly values: ArrayLike<number>;
  readonly total: number;
}

/** Two totals of a held level that differ by less than this are the same. */
const SAME_TOTAL = 2e-5;

/**
 * A packing program: maximize c·x subject to A x ≤ limits, over x ≥ 0. Choosing nothing is feasible,
 * and the rows keep every x at or below 1. Each column stands for some crossmatches.
 *
 * Each held level adds an equation, after those rows. Choosing nothing is then no longer feasible.
 */
export class Program {
  /** Per row. */
  readonly limits: number[] = [];
  /** The row by which a patient receives, or an altruist gives, at most once. */
  readonly nodeRows = new Map<number, number>();
  /** Per column. */
  costs: number[] = [];
  readonly held: HeldLevel[] = [];
  /** Column `j` owns the entries from `starts[j]` up to `starts[j + 1]`, and so for its edges. */
  readonly #starts = new Integers();
  /** Per entry: a row in which the coefficient is 1, or `~row` where it is -1. */
  readonly #entries = new Integers();
  readonly #edgeStarts = new Integers();
  readonly #edges = new Integers();

  constructor() {
    this.#starts.push(0);
    this.#edgeStarts.push(0);
  }

  get rowCount(): number {
    return this.limits.length;
  }

  get columnCount(): number {
    return this.costs.length;
  }

  addRow(limit: number): number {
    return this.limits.push(limit) - 1;
  }

  /** Puts a coefficient of 1 in `row` of the next column, or of -1 for `~row`. */
  addEntry(entry: number): void {
    this.#entries.push(entry);
  }

  /** Ends the column whose entries have just been added. */
  addColumn(cost: number, edges: readonly number[]): void {
    for (const edge of edges) this.#edges.push(edge);
    this.costs.push(cost);
    this.#starts.push(this.#entries.length);
    this.#edgeStarts.push(this.#edges.length);
  }

  /** The program with only some of its columns, in the order given. */
  select(columns: readonly number[]): Program {
    const part = new Program();
    for (const limit of this.limits) part.addRow(limit);
    for (const column of columns) {
      this.forEachEntry(column, (row, coefficient) => part.addEntry(coefficient < 0 ? ~row : row));
      part.addColumn(this.costs[column], this.edgesOf([column]));
    }
    for (const { values, total } of this.held)
      part.held.push({ values: columns.map((column) => values[column]), total });
    return part;
  }

  /** Whether some columns reach every held level. */
  keepsLevels(columns: readonly number[]): boolean {
    return this.held.every(
      ({ values, total }) =>
        Math.abs(columns.reduce((sum, column) => sum + values[column], -total)) < SAME_TOTAL,
    );
  }

  packingOf(columns: number[]): Packing {
    return { columns, value: columns.reduce((sum, column) => sum + this.costs[column], 0) };
  }

  edgesOf(columns: readonly number[]): number[] {
    const starts = this.#edgeStarts.items;
    const edges: number[] = [];
    for (const column of columns) {
      for (let index = starts[column]; index < starts[column + 1]; index++)
        edges.push(this.#edges.items[index]);
    }
    return edges;
  }

  forEachEntry(column: number, visit: (row: number, coefficient: number) => void): void {
    const starts = this.#starts.items;
    for (let index = starts[column]; index < starts[column + 1]; index++) {
      const entry = this.#entries.items[index];
      visit(entry < 0 ? ~entry : entry, entry < 0 ? -1 : 1);
    }
  }

  /** Overwrites `gains` with the reduced cost of each of `columns`: its own, less the duals of what it uses. */
  price(duals: Float64Array, gains: Float64Array, columns: Int32Array): void {
    const { costs } = this;
    const starts = this.#starts.items;
    const entries = this.#entries.items;
    for (let position = 0; position < columns.length; position++) {
      const column = columns[position];
      let gain = costs[column];
      for (let index = starts[column]; index < starts[column + 1]; index++) {
        const entry = entries[index];
        gain += entry < 0 ? duals[~entry] : -duals[entry];
      }
      gains[column] = gain;
    }
    this.held.forEach(({ values }, level) => {
      const dual = duals[this.rowCount + level];
      for (let position = 0; dual !== 0 && position < columns.length; position++)
        gains[columns[position]] -= dual * values[columns[position]];
    });
  }

  /** Some columns, as HiGHS takes them. */
  slice(columns: readonly number[]): Omit<ColumnData, "count"> {
    const starts = new Int32Array(columns.length + 1);
    const indices: number[] = [];
    const values: number[] = [];
    columns.forEach((column, position) => {
      this.forEachEntry(column, (row, coefficient) => {
        indices.push(row);
        values.push(coefficient);
      });
      this.held.forEach((level, index) => {
        if (level.values[column] === 0) return;
        indices.push(this.rowCount + index);
        values.push(level.values[column]);
      });
      starts[position + 1] = indices.length;
    });
    return {
      cost: new Float64Array(columns).map((column) => this.costs[column]),
      lower: new Float64Array(columns.length),
      // A bound of 1 would take a share of the duals, which belong to the rows.
      upper: new Float64Array(columns.length).fill(Infinity),
      matrix: {
        format: "csc",
        numRows: this.rowCount + this.held.length,
        numCols: columns.length,
        starts,
        indices: new Int32Array(indices),
        values: new Float64Array(values),
      },
    };
  }
}
