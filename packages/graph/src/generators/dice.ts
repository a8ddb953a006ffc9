import { checkNumber } from "../check-number.js";

/**
 * What every generator takes.
 *
 * @category Generate a pool
 */
export interface GeneratorOptions {
  /**
   * Any safe integer. The same seed and options give the same graph within a version.
   * @defaultValue 1
   */
  readonly seed?: number;
}

/** The generators' source of randomness: Chris Doty-Humphrey's small fast counter, sfc32. */
export class Dice {
  #a = 0;
  #b: number;
  #c: number;
  #counter = 1;

  constructor({ seed = 1 }: GeneratorOptions) {
    checkNumber("seed", seed, { integer: true });
    this.#b = seed | 0;
    this.#c = Math.floor(seed / 2 ** 32) | 0;
    // Nearby seeds need a few steps to drift apart.
    for (let step = 0; step < 16; step++) this.#word();
  }

  /** Uniform in [0, 1), with 53 bits. */
  uniform(): number {
    return ((this.#word() >>> 5) * 2 ** 26 + (this.#word() >>> 6)) / 2 ** 53;
  }

  /** Uniform over the integers from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.uniform() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  /** One of `choices`, whose shares add up to 1. */
  pick<Choice extends { readonly share: number }>(choices: readonly Choice[]): Choice {
    let rest = this.uniform();
    for (const choice of choices) {
      rest -= choice.share;
      if (rest < 0) return choice;
    }
    return choices[choices.length - 1];
  }

  /** `count` distinct integers below `limit`, ascending, every such set equally likely. */
  distinct(count: number, limit: number): Float64Array {
    const chosen = new Float64Array(count);
    let filled = 0;
    if (count > limit / 8) {
      for (let value = 0; filled < count; value++) {
        if (this.uniform() * (limit - value) < count - filled) chosen[filled++] = value;
      }
    }
    while (filled < count) {
      for (let index = filled; index < count; index++) chosen[index] = this.integer(0, limit - 1);
      chosen.sort();
      filled = 1;
      for (let index = 1; index < count; index++) {
        if (chosen[index] !== chosen[filled - 1]) chosen[filled++] = chosen[index];
      }
    }
    return chosen;
  }

  #word(): number {
    const output = (this.#a + this.#b + this.#counter) | 0;
    this.#counter = (this.#counter + 1) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + output) | 0;
    return output;
  }
}
