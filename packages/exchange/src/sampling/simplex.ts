import type { Listing } from "./listing.js";

// The primal simplex method, for the thousands of small packing programs that sampling makes. On those,
// HiGHS spends most of its time in setting up. Choosing nothing is feasible, so there is no first phase.
// The inverse of the basis has so few entries that it is kept as it is, with no factorization.

/** Below this, an entry of the inverse or a share of a column is rounding. */
export const ZERO = 1e-9;
/** A smaller entry is not pivoted on. */
const LEAST_PIVOT = 1e-7;
/** A smaller reduced cost is rounding. The largest cost is about 1. */
const LEAST_GAIN = 1e-12;
/** Each row's limit is raised by about this, and by another amount for each, so that no two ratios tie. */
const NUDGE = 1e-9;
/**
 * Most variables never gain, so a step looks only at some that gained a moment ago, the contenders.
 * A search for more starts when this few are left.
 */
const FEW_CONTENDERS = 6;
const MOST_CONTENDERS = 64;

/** The variables are numbered with the rows' slacks first, and then the columns. */
export class Simplex {
  /** Per row. */
  readonly duals: Float64Array;
  /** Per position of the basis: its variable, and that variable's value. */
  readonly basis: Int32Array;
  readonly values: Float64Array;

  readonly #listing: Listing;
  #size = 0;
  /** Per variable. */
  readonly #costs: Float64Array;
  /** Per position: its value under the nudged limits. */
  readonly #nudged: Float64Array;
  /** The inverse of the basis. Each row of the program has a run of numbers, one for each position. */
  #inverse = new Float64Array(0);
  /** Scratch: how fast each basic variable falls as the entering one rises, and where that is not 0. */
  readonly #rates: Float64Array;
  readonly #moving: Int32Array;
  readonly #contenders = new Int32Array(MOST_CONTENDERS);
  #contenderCount = 0;
  /** Where the next search for contenders starts. */
  #cursor = 0;

  constructor(listing: Listing) {
    const most = listing.nodes.length;
    this.#listing = listing;
    this.duals = new Float64Array(most);
    this.basis = new Int32Array(most);
    this.values = new Float64Array(most);
    this.#costs = new Float64Array(most + listing.weights.length);
    this.#nudged = new Float64Array(most);
    this.#rates = new Float64Array(most);
    this.#moving = new Int32Array(most);
  }

  /** Starts on what the listing now holds, with its weights divided by `unit`. */
  load(unit: number): void {
    const { rowCount: size, columnCount, weights } = this.#listing;
    this.#size = size;
    this.#cursor = this.#contenderCount = 0;
    if (this.#inverse.length < size * size) this.#inverse = new Float64Array(2 * size * size);
    else this.#inverse.fill(0, 0, size * size);
    for (let row = 0; row < size; row++) {
      this.basis[row] = row;
      this.#inverse[row * size + row] = this.values[row] = 1;
      this.#costs[row] = this.duals[row] = 0;
      this.#nudged[row] = 1 + NUDGE * (1 + (((row + columnCount) * Math.SQRT2) % 1));
    }
    for (let column = 0; column < columnCount; column++)
      this.#costs[size + column] = weights[column] / unit;
  }

  /**
   * Goes on from the last solution to an optimum, and returns its value. That is NaN if rounding has led
   * it astray, which shows when the solution does not meet the bound that the duals prove.
   */
  solve(): number {
    for (let left = 200 * this.#size + 1; left > 0; left--) {
      const entering = this.#chooseEntering();
      if (entering === -1) return this.#provenValue();
      if (!this.#pivot(entering)) break;
    }
    return Number.NaN;
  }

  /** The solution stays feasible, so the next solve has only a few steps to take. */
  changeCost(variable: number, change: number): void {
    const size = this.#size;
    this.#costs[variable] += change;
    const position = this.basis.indexOf(variable);
    if (position === -1 || position >= size) return;
    for (let row = 0; row < size; row++)
      this.duals[row] += change * this.#inverse[row * size + position];
  }

  #gainOf(variable: number): number {
    const { duals } = this;
    const { starts, rows } = this.#listing;
    const column = variable - this.#size;
    let gain = this.#costs[variable];
    if (column < 0) return gain - duals[variable];
    for (let entry = starts[column], end = starts[column + 1]; entry < end; entry++)
      gain -= duals[rows[entry]];
    return gain;
  }

  /** The contender that gains most, or -1 if no variable would gain. */
  #chooseEntering(): number {
    const contenders = this.#contenders;
    let best = -1;
    let bestGain = LEAST_GAIN;
    let kept = 0;
    for (let index = 0; index < this.#contenderCount; index++) {
      const gain = this.#gainOf(contenders[index]);
      if (gain <= LEAST_GAIN) continue;
      if (gain > bestGain) {
        best = contenders[index];
        bestGain = gain;
      }
      contenders[kept++] = contenders[index];
    }
    this.#contenderCount = kept;
    return kept > FEW_CONTENDERS ? best : this.#findContenders(best, bestGain);
  }

  /**
   * Looks at a quarter of the variables, from where the last search stopped, and at more if none of
   * them gains. Returns the best one so far.
   */
  #findContenders(known: number, knownGain: number): number {
    const contenders = this.#contenders;
    const count = this.#size + this.#listing.columnCount;
    let best = known;
    let bestGain = knownGain;
    let variable = this.#cursor;
    for (let seen = 0; seen < count && (4 * seen < count || best === -1); seen++) {
      const gain = this.#gainOf(variable);
      if (gain > LEAST_GAIN && gain > 0.4 * bestGain && this.#contenderCount < contenders.length)
        contenders[this.#contenderCount++] = variable;
      if (gain > bestGain) {
        best = variable;
        bestGain = gain;
      }
      if (++variable === count) variable = 0;
    }
    this.#cursor = variable;
    return best;
  }

  /** Fills the scratch for a variable, and returns how many basic ones move with it. */
  #findRates(variable: number): number {
    const size = this.#size;
    const inverse = this.#inverse;
    const rates = this.#rates;
    const { starts, rows } = this.#listing;
    const column = variable - size;
    const first = (column < 0 ? variable : rows[starts[column]]) * size;
    for (let position = 0; position < size; position++) rates[position] = inverse[first + position];
    if (column >= 0) {
      for (let entry = starts[column] + 1; entry < starts[column + 1]; entry++) {
        const run = rows[entry] * size;
        for (let position = 0; position < size; position++)
          rates[position] += inverse[run + position];
      }
    }
    let count = 0;
    for (let position = 0; position < size; position++)
      if (Math.abs(rates[position]) > ZERO) this.#moving[count++] = position;
    return count;
  }

  /** Raises a variable until a basic one reaches 0, and swaps the two. Returns whether one did. */
  #pivot(entering: number): boolean {
    const count = this.#findRates(entering);
    const size = this.#size;
    const inverse = this.#inverse;
    let leaving = -1;
    let least = Infinity;
    for (let index = 0; index < count; index++) {
      const position = this.#moving[index];
      const rate = this.#rates[position];
      if (rate < LEAST_PIVOT || this.#nudged[position] >= least * rate) continue;
      leaving = position;
      least = this.#nudged[position] / rate;
    }
    if (leaving === -1) return false;

    const gain = this.#gainOf(entering);
    this.#eliminate(this.values, 0, leaving, count);
    this.#eliminate(this.#nudged, 0, leaving, count);
    for (let row = 0; row < size; row++) {
      if (Math.abs(inverse[row * size + leaving]) > ZERO)
        this.duals[row] += gain * this.#eliminate(inverse, row * size, leaving, count);
    }
    this.basis[leaving] = entering;
    return true;
  }

  /** Rewrites one run of numbers for the new basis, and returns that of the entering variable. */
  #eliminate(numbers: Float64Array, run: number, leaving: number, count: number): number {
    const rates = this.#rates;
    const moving = this.#moving;
    const step = numbers[run + leaving] / rates[leaving];
    for (let index = 0; index < count; index++)
      numbers[run + moving[index]] -= step * rates[moving[index]];
    numbers[run + leaving] = step;
    return step;
  }

  /** No variable gains, so the sum of the duals bounds every solution. */
  #provenValue(): number {
    let bound = 0;
    let reached = 0;
    for (let position = 0; position < this.#size; position++) {
      if (this.values[position] < -ZERO) return Number.NaN;
      bound += this.duals[position];
      reached += this.values[position] * this.#costs[this.basis[position]];
    }
    return Math.abs(bound - reached) < ZERO ? bound : Number.NaN;
  }
}
