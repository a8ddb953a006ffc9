import { packExactly } from "./packing.js";
import type { Program } from "./program.js";
import { errorBoundOf, scale } from "./scale.js";
import type { Steps, Watcher } from "./steps.js";

// Optimizes several aims in order of priority, such as the most transplants first and then the most
// weight. Each aim is a level. The levels are solved one after another, because folding them into
// one weighted sum would need more digits than the solver has.

/** One aim: the greatest total of these values. */
export interface ColumnValues {
  /** Per column. */
  readonly values: readonly number[];
  /** A power of ten that makes them all whole, or Infinity. */
  readonly divisor: number;
}

export interface Packed {
  readonly edges: number[];
  /** Per level: the total of its values. */
  readonly totals: number[];
  /** The most by which the last level's optimum can be better. */
  readonly errorBound: number;
}

/**
 * The best packing by several levels in turn. Each level's optimum is held as an equation for the
 * next. Its duals also show that most columns are in no packing that reaches it, so each later
 * program is far smaller than the one before.
 */
export function* packInLevels(
  whole: Program,
  levels: readonly ColumnValues[],
  watcher?: Watcher,
): Steps<Packed> {
  let program = whole;
  /** Per column of `program`: its number in `whole`. */
  let origins = [...whole.costs.keys()];
  let known: number[] = [];
  for (const [index, { values, divisor }] of levels.entries()) {
    const own = index === 0 ? values : origins.map((column) => values[column]);
    const scaled = scale(own, divisor);
    program.costs = scaled.costs;
    const best = yield* packExactly(program, scaled.step, { known, watcher });
    if (index === levels.length - 1) {
      const chosen = best.columns.map((column) => origins[column]);
      return {
        edges: whole.edgesOf(chosen).sort((a, b) => a - b),
        totals: levels.map((level) => chosen.reduce((sum, at) => sum + level.values[at], 0)),
        errorBound: errorBoundOf(scaled, whole.rowCount),
      };
    }
    const kept = best.contenders();
    program = program.select(kept);
    if (program.costs.some((cost) => cost !== 0))
      program.held.push({ values: program.costs, total: best.value });
    origins = kept.map((column) => origins[column]);
    known = best.columns.map((column) => kept.indexOf(column));
  }
  throw new Error("A packing needs at least one level.");
}
