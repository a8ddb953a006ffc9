import { commonDivisor } from "@stochmatch/graph/internal";
import type { Model } from "highs";
import { addEscapes, checkOptimal, createModel } from "./highs.js";
import type { Program } from "./program.js";
import type { Steps } from "./steps.js";

// Solves the linear relaxation of an exchange's program, in which a cycle or a link may be used in
// part. Its optimum is an upper bound on every real solution, and its dual values give each patient
// a price. A column's reduced cost is its value less the prices of what it uses, and only a column
// with a positive reduced cost can improve the solution.

/** Below this, a share or a reduced cost is rounding. */
export const TINY = 1e-7;
/** With at most this many columns for each row, all are given to HiGHS at once. */
const COLUMNS_PER_ROW = 8;
const PRIMAL_SIMPLEX = 4;
const DUAL_SIMPLEX = 1;

/** A solution of the linear relaxation. */
export interface Fractions {
  readonly value: number;
  /** Per row. */
  readonly duals: Float64Array;
  /** The columns in use, each with how much of it. */
  readonly shares: Map<number, number>;
}

export function* relax(program: Program): Steps<Fractions> {
  const relaxation = new Relaxation(program);
  try {
    return yield* relaxation.optimize();
  } finally {
    relaxation.dispose();
  }
}

/**
 * A program's linear relaxation, by column generation. There are hundreds of columns to a row, and
 * an optimum needs one. So HiGHS gets a few, the rest are priced against its duals, and those that
 * would gain are added, until none would.
 */
export class Relaxation {
  /** Per column: its reduced cost at the last pricing. */
  readonly gains: Float64Array;
  /** Per row: what the columns that are held at 1 leave of its limit. */
  readonly room: number[];
  readonly #program: Program;
  /** The columns that the model has, in its order and with -1 for an escape, and each column's index there or -1. */
  readonly #members: number[] = [];
  readonly #places: Int32Array;
  /** The columns that may enter, ascending. */
  #eligible: Int32Array;
  #model: Model | undefined;

  /** @param known - The columns of a packing that keeps the held levels, to start from. */
  constructor(program: Program, known: readonly number[] = []) {
    this.#program = program;
    this.room = [...program.limits];
    this.#eligible = new Int32Array(program.columnCount).map((_, column) => column);
    this.gains = new Float64Array(program.columnCount);
    this.#places = new Int32Array(program.columnCount).fill(-1);
    if (program.held.length > 0) this.#add(known);
  }

  /** Solves, but stops early with a solution that is worth `enough`. */
  *optimize(enough = Infinity): Steps<Fractions> {
    const program = this.#program;
    let fractions: Fractions = {
      value: 0,
      duals: new Float64Array(program.rowCount),
      shares: new Map(),
    };
    if (this.#model) fractions = this.#run(DUAL_SIMPLEX);
    else if (program.columnCount > 0 && program.columnCount <= COLUMNS_PER_ROW * program.rowCount) {
      this.#add([...program.costs.keys()]);
      fractions = this.#run(PRIMAL_SIMPLEX);
    }
    while (fractions.value < enough) {
      const entering = this.#choose(fractions.duals);
      if (entering.length === 0) break;
      yield;
      this.#add(entering);
      fractions = this.#run(PRIMAL_SIMPLEX);
    }
    return fractions;
  }

  /**
   * From now on only about so many columns may enter: the best at the last pricing, and all that tie
   * with them. Returns the best reduced cost among the others.
   */
  narrow(count: number): number {
    const { gains } = this;
    if (count >= gains.length) return -Infinity;
    const least = Math.min(0, gains.toSorted()[gains.length - count]) - TINY;
    this.#eligible = this.#eligible.filter((column) => gains[column] >= least);
    return gains.reduce((best, gain) => (gain < least ? Math.max(best, gain) : best), -Infinity);
  }

  /** Keeps a column that is in use at this share, until it is released. */
  hold(column: number, share: 0 | 1): void {
    this.#model?.changeColBounds(this.#places[column], share, share);
    this.#take(column, share);
  }

  release(column: number, share: 0 | 1): void {
    this.#model?.changeColBounds(this.#places[column], 0, Infinity);
    this.#take(column, -share);
  }

  dispose(): void {
    this.#model?.dispose();
  }

  /**
   * At most one gaining column for each row: each takes the row where it has the weakest rival. The
   * best few overall would all compete for the same patients.
   */
  #choose(duals: Float64Array): number[] {
    const program = this.#program;
    const { gains } = this;
    // A patient or altruist whom a held column uses is not available to other columns.
    const prices = duals.map((dual, row) =>
      this.room[row] === 0 && program.limits[row] > 0 ? Infinity : dual,
    );
    program.price(prices, gains, this.#eligible);

    const best = new Int32Array(program.rowCount).fill(-1);
    const bestGains = new Float64Array(program.rowCount).fill(TINY);
    const count = this.#eligible.length;
    let weakest = 0;
    const weigh = (row: number, coefficient: number): void => {
      if (coefficient > 0 && (weakest === -1 || bestGains[row] < bestGains[weakest])) weakest = row;
    };
    // Ties are common, and in their own order the columns would all favour the first patients.
    const stride = scatteringStride(count);
    for (let step = 0, position = 0; step < count; step++) {
      position = (position + stride) % count;
      const column = this.#eligible[position];
      if (!(gains[column] > TINY) || this.#places[column] !== -1) continue;
      weakest = -1;
      program.forEachEntry(column, weigh);
      if (gains[column] <= bestGains[weakest]) continue;
      best[weakest] = column;
      bestGains[weakest] = gains[column];
    }
    return [...best].filter((found) => found !== -1);
  }

  #take(column: number, share: number): void {
    this.#program.forEachEntry(column, (row, coefficient) => {
      this.room[row] -= share * coefficient;
    });
  }

  #add(columns: readonly number[]): void {
    for (const column of columns) this.#places[column] = this.#members.push(column) - 1;
    if (this.#model) this.#model.addCols(this.#program.slice(columns));
    else {
      this.#model = createModel(this.#program, columns);
      for (let left = addEscapes(this.#model, this.#program); left > 0; left--)
        this.#members.push(-1);
    }
  }

  #run(strategy: number): Fractions {
    const model = this.#model as Model;
    model.options.set("simplex_strategy", strategy);
    model.run();
    checkOptimal(model);
    const { colValue, rowDual } = model.getSolution();
    const shares = new Map<number, number>();
    colValue.forEach((share, place) => {
      if (share > TINY && this.#members[place] !== -1) shares.set(this.#members[place], share);
    });
    return { value: model.getObjectiveValue(), duals: rowDual, shares };
  }
}

/** A step near the golden section of `count` that visits every number below it. */
function scatteringStride(count: number): number {
  let stride = Math.max(1, Math.round(0.618 * count));
  while (commonDivisor(stride, count) !== 1) stride++;
  return stride;
}
