import { checkNumber } from "@stochmatch/graph";
import { threefry } from "./threefry.js";

/** The number of trials in a stream: a trial's number is one 32-bit word of the counter. */
export const MAX_TRIALS = 2 ** 32;

/**
 * Returns the next uniform number in [0, 1).
 *
 * @category Draw realizations
 */
export type Random = () => number;

/**
 * A table of independent uniform numbers with a row for each trial. Any entry can be read at any
 * time, on any machine: it is a pure function of the seed, the name, the trial and the index.
 * Streams that differ in seed or name are independent.
 *
 * @example
 * ```ts
 * const stream = new RandomStream(1, "arrivals");
 * stream.uniform(7, 0) === stream.sequence(7)(); // true
 * ```
 *
 * @category Draw realizations
 */
export class RandomStream {
  readonly #key0: number;
  readonly #key1: number;
  readonly #block = new Uint32Array(2);

  /** @param seed - Any safe integer. */
  constructor(seed: number, name: string) {
    checkNumber("seed", seed, { integer: true });
    const block = this.#block;
    threefry(seed | 0, Math.floor(seed / 2 ** 32) | 0, name.length, -1, block);
    for (let index = 0; index < name.length; index++) {
      threefry(block[0] | 0, block[1] | 0, name.charCodeAt(index), index, block);
    }
    this.#key0 = block[0] | 0;
    this.#key1 = block[1] | 0;
  }

  /** A multiple of 2^-32 in [0, 1). `trial` and `index` are integers from 0 to 2^32 - 1. */
  uniform(trial: number, index: number): number {
    threefry(this.#key0, this.#key1, trial | 0, index >>> 1, this.#block);
    return this.#block[index & 1] / 2 ** 32;
  }

  /** Reads a trial's row from index 0 onwards. */
  sequence(trial: number): Random {
    checkTrial(trial);
    const block = new Uint32Array(2);
    let index = 0;
    return () => {
      if ((index & 1) === 0) threefry(this.#key0, this.#key1, trial | 0, index >>> 1, block);
      return block[index++ & 1] / 2 ** 32;
    };
  }

  /**
   * Flips up to 32 coins, for half the price of `uniform`. Bit `b` of the result is set if it is
   * set in `mask` and `uniform(trial, i) < chances[i]`, where `i = 32 * word + b`.
   */
  flip(trial: number, word: number, mask: number, chances: ArrayLike<number>): number {
    const block = this.#block;
    let heads = 0;
    for (let rest = mask; rest !== 0; ) {
      const bit = (31 - Math.clz32(rest & -rest)) & ~1;
      const index = (word << 5) + bit;
      threefry(this.#key0, this.#key1, trial | 0, index >>> 1, block);
      heads |= +(block[0] < chances[index] * 2 ** 32) << bit;
      if (rest & (2 << bit)) heads |= +(block[1] < chances[index + 1] * 2 ** 32) << (bit + 1);
      rest &= ~(3 << bit);
    }
    return heads & mask;
  }
}

export function checkTrial(trial: number): void {
  if (trial >>> 0 !== trial) {
    checkNumber("trial", trial, { min: 0, max: MAX_TRIALS - 1, integer: true });
  }
}
