import { type Graph, StochmatchError } from "@stochmatch/graph";

/** HiGHS's tolerances are absolute, so the largest cost is brought near this. */
const LARGEST_COST = 2 ** 14;
/** What HiGHS's tolerances can hide, in cost, for each row. */
const BLUR = 1e-6;
/** Costs that differ by this much or not at all are told apart with room to spare. */
const FINEST_STEP = 1e-4;
const MAX_DECIMAL_PLACES = 12;

/**
 * Turns weights into costs for HiGHS. Where the number of transplants comes first, each gets a
 * bonus that outweighs any difference in weight between two exchanges.
 */
export class WeightScale {
  /** Per edge. */
  readonly costs: Float64Array;
  /** Every cost is a multiple of this, so a bound within a step proves an optimum. 0 if there is none. */
  readonly step: number;
  readonly #weights: ArrayLike<number>;
  /** The least power of ten that makes every weight whole, or Infinity. */
  readonly #divisor: number;
  /** The weight of a cost of 1. */
  readonly #unit: number;

  /** @param bonusCount - The most transplants there can be if their number comes first, and else 0. */
  constructor({ weights }: Graph, bonusCount: number) {
    let [least, most, divisor] = [0, 0, 1];
    for (const weight of weights) {
      least = Math.min(least, weight);
      most = Math.max(most, weight);
      while (divisor < Infinity && Math.round(weight * divisor) / divisor !== weight) {
        divisor = divisor < 10 ** MAX_DECIMAL_PLACES ? 10 * divisor : Infinity;
      }
    }
    let grain = 0;
    for (const weight of divisor < Infinity ? weights : [])
      grain = commonDivisor(grain, Math.abs(Math.round(weight * divisor)));

    const bonus = bonusCount > 0 ? (bonusCount + 1) * (most - least || 1) : 0;
    this.#unit = 2 ** Math.ceil(Math.log2((most + bonus || 1) / LARGEST_COST));
    if (!(this.#unit > 0 && this.#unit < Infinity)) {
      throw new StochmatchError(
        "WEIGHT_RANGE",
        `Weights from ${least} to ${most} are too extreme. Scale them towards 1.`,
      );
    }
    this.costs = Float64Array.from(weights, (weight) => (weight + bonus) / this.#unit);
    const step = (grain || 1) / divisor / this.#unit;
    this.step = step >= FINEST_STEP ? step : 0;
    this.#weights = weights;
    this.#divisor = divisor;
  }

  toWeight(cost: number): number {
    return cost * this.#unit;
  }

  /** Adding up whole numbers makes 0.1 and 0.2 give 0.3. */
  weigh(edges: readonly number[]): number {
    const divisor = this.step > 0 ? this.#divisor : undefined;
    const terms = edges.map((edge) =>
      divisor ? Math.round(this.#weights[edge] * divisor) : this.#weights[edge],
    );
    return terms.reduce((sum, term) => sum + term, 0) / (divisor ?? 1);
  }

  /** The most by which the true optimum can be better. */
  errorBound(rowCount: number): number {
    return this.step > 0 ? 0 : this.toWeight(BLUR * (rowCount + 10));
  }
}

export function commonDivisor(first: number, second: number): number {
  return second === 0 || !Number.isFinite(second) ? first : commonDivisor(second, first % second);
}
