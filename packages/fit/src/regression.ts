import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Cell, Column } from "./columns.js";

// Logistic regression with a penalty on the squares of the coefficients, by Newton's method.

const MAX_STEPS = 40;
/** Newton's method stops once it expects to gain less log-likelihood than this. */
const ENOUGH = 1e-3;

/**
 * The design matrix of some tests, stored sparsely. Each test has `stride` terms: the intercept,
 * and then one term for each column.
 */
export class Design {
  /** The number of coefficients. */
  readonly width: number;
  readonly #stride: number;
  /** Per term: the index of its coefficient, ascending within a test, and its value. */
  readonly #slots: Int32Array;
  readonly #values: Float64Array;

  constructor(
    columns: readonly Column[],
    size: number,
    cellAt: (test: number, column: number) => Cell,
  ) {
    const stride = columns.length + 1;
    this.#stride = stride;
    this.#slots = new Int32Array(size * stride);
    this.#values = new Float64Array(size * stride);
    for (let test = 0; test < size; test++) this.#values[test * stride] = 1;
    let first = 1;
    columns.forEach((column, index) => {
      for (let test = 0; test < size; test++) {
        const cell = cellAt(test, index);
        const slot = column.slotOf(cell);
        this.#slots[test * stride + index + 1] = first + Math.max(0, slot);
        this.#values[test * stride + index + 1] = slot === -1 ? 0 : column.valueFor(cell);
      }
      first += column.width;
    });
    this.width = first;
  }

  /** The logarithm of a test's odds of passing. */
  score(test: number, coefficients: ArrayLike<number>): number {
    let score = 0;
    for (let term = test * this.#stride, end = term + this.#stride; term < end; term++)
      score += this.#values[term] * coefficients[this.#slots[term]];
    return score;
  }

  /** Fits the coefficients to some of the tests. `start` may come from a similar fit. */
  fit(
    tests: Int32Array,
    outcomes: Uint8Array,
    penalty: number,
    start: Float64Array = new Float64Array(this.width),
  ): Float64Array {
    // A slight penalty keeps the intercept finite if all the tests have the same result.
    const penalties = start.map((_, slot) => (slot === 0 ? 0.1 : penalty));
    const lossAt = (coefficients: Float64Array): number => {
      let sum = coefficients.reduce((all, own, slot) => all + (penalties[slot] * own * own) / 2, 0);
      for (const test of tests) sum += logLoss(this.score(test, coefficients), outcomes[test]);
      return sum;
    };
    let [coefficients, loss] = [start, lossAt(start)];
    for (let step = 0; step < MAX_STEPS; step++) {
      const { direction, gain } = this.#newtonStep(tests, outcomes, penalties, coefficients);
      // Far from the optimum a whole step may overshoot, and is then halved.
      for (let length = 1; length > 1e-6; length /= 2) {
        const next = coefficients.map((own, slot) => own + length * direction[slot]);
        const nextLoss = lossAt(next);
        if (nextLoss > loss) continue;
        [coefficients, loss] = [next, nextLoss];
        break;
      }
      if (gain < ENOUGH * Math.max(1, tests.length / 100)) break;
    }
    return coefficients;
  }

  #newtonStep(
    tests: Int32Array,
    outcomes: Uint8Array,
    penalties: Float64Array,
    coefficients: Float64Array,
  ): { direction: number[]; gain: number } {
    const { width } = this;
    const slots = this.#slots;
    const values = this.#values;
    const slope = coefficients.map((own, slot) => -penalties[slot] * own);
    const curvature = new Float64Array(width * width);
    for (const test of tests) {
      const chance = logistic(this.score(test, coefficients));
      const first = test * this.#stride;
      for (let term = first; term < first + this.#stride; term++) {
        slope[slots[term]] += (outcomes[test] - chance) * values[term];
        const row = slots[term] * width;
        const factor = chance * (1 - chance) * values[term];
        for (let other = first; other <= term; other++)
          curvature[row + slots[other]] += factor * values[other];
      }
    }
    const matrix = Matrix.diag(penalties);
    matrix.apply((row, column) => {
      const entry = curvature[Math.max(row, column) * width + Math.min(row, column)];
      matrix.set(row, column, matrix.get(row, column) + entry);
    });
    const direction = new CholeskyDecomposition(matrix)
      .solve(Matrix.columnVector(slope))
      .to1DArray();
    return {
      direction,
      gain: slope.reduce((sum, own, slot) => sum + own * direction[slot], 0) / 2,
    };
  }
}

export function logistic(score: number): number {
  return 1 / (1 + Math.exp(-score));
}

/** Minus the logarithm of the probability that a score gave to what happened. */
export function logLoss(score: number, outcome: number): number {
  const against = outcome ? -score : score;
  return Math.max(0, against) + Math.log1p(Math.exp(-Math.abs(against)));
}
