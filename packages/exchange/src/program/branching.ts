import type { Packing, Program } from "./program.js";
import { type Fractions, type Relaxation, TINY } from "./relaxation.js";
import type { Steps } from "./steps.js";

// Turns a fractional solution into whole cycles and chains by branch and bound. If the relaxation
// uses part of a cycle, one branch takes the whole cycle and the other forbids it. A branch ends as
// soon as its relaxation cannot beat the best packing found so far.

/** Allows for rounding in a bound that is a sum of many duals. */
export const SLACK = 1e-5;

/**
 * A short depth-first search on the relaxation: round a column up and solve again, or else forbid
 * it. Most programs are settled in a few such steps, each far cheaper than starting HiGHS's own
 * search. The columns that are rounded up always form a packing, so no branch is infeasible.
 */
export class Branching {
  best: Packing;
  /** Whether no branch was left out, so that `best` is the optimum. */
  isComplete = true;
  readonly #program: Program;
  readonly #relaxation: Relaxation;
  readonly #step: number;
  readonly #fixed = new Set<number>();
  #backtracksLeft: number;

  /** @param step - What all costs are multiples of, or 0. */
  constructor(
    program: Program,
    relaxation: Relaxation,
    step: number,
    backtracks: number,
    known: number[] = [],
  ) {
    this.best = program.packingOf(known);
    this.#program = program;
    this.#relaxation = relaxation;
    this.#step = step;
    this.#backtracksLeft = backtracks;
  }

  /** Searches below a solution of the relaxation. No packing there is worth more than `ceiling`. */
  *explore({ shares, value }: Fractions, ceiling = Infinity): Steps<void> {
    const step = this.#step;
    const rounded = step > 0 ? step * Math.floor((value + SLACK) / step) : value;
    const bound = value >= ceiling - SLACK ? ceiling : rounded;
    const isSettled = (): boolean => bound <= this.best.value + SLACK;
    if (isSettled()) return;

    const used = [...shares]
      .sort(([a, first], [b, second]) => second - first || b - a)
      .map(([column]) => column);
    const whole = used.filter((column) => (shares.get(column) as number) > 1 - TINY);
    if (whole.length === used.length) {
      // A packing that pays to miss a held level says nothing of the others in this branch.
      this.isComplete &&= this.#program.keepsLevels(whole);
      return this.#offer(whole);
    }
    const column = this.#choose(used.slice(whole.length), whole);
    if (column === undefined) {
      this.isComplete = false;
      return this.#offer([...this.#fixed]);
    }

    for (const share of [1, 0] as const) {
      if (share === 0 && this.#backtracksLeft-- <= 0) {
        this.isComplete = false;
        return;
      }
      yield;
      if (share === 1) this.#fixed.add(column);
      this.#relaxation.hold(column, share);
      yield* this.explore(yield* this.#relaxation.optimize(bound - SLACK), bound);
      this.#relaxation.release(column, share);
      this.#fixed.delete(column);
      if (isSettled()) return;
    }
  }

  #offer(columns: number[]): void {
    const packing = this.#program.packingOf(columns);
    if (packing.value > this.best.value && this.#program.keepsLevels(columns)) this.best = packing;
  }

  /** The largest fraction that fits. If all are links that wait for others, the first of those. */
  #choose(fractional: readonly number[], whole: readonly number[]): number | undefined {
    const { room } = this.#relaxation;
    const lacking = new Set<number>();
    const fits = (column: number): boolean => {
      let hasRoom = true;
      this.#program.forEachEntry(column, (row, coefficient) => {
        if (coefficient <= room[row]) return;
        hasRoom = false;
        lacking.add(row);
      });
      return hasRoom;
    };
    const makesRoom = (column: number): boolean => {
      let does = false;
      this.#program.forEachEntry(column, (row, coefficient) => {
        does ||= coefficient < 0 && lacking.has(row);
      });
      return does && !this.#fixed.has(column);
    };
    // From the last column to the first, which walks each chain back to its altruist.
    return (
      fractional.find(fits) ??
      whole.toSorted((a, b) => b - a).find((column) => makesRoom(column) && fits(column))
    );
  }
}
