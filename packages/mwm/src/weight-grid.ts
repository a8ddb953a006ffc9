import { type Graph, StochmatchError } from "@stochmatch/graph";
import { divisorFor } from "@stochmatch/graph/internal";
import type { Objective } from "./objective.js";

/** With values up to this, every number in the solver is an integer of at most 2^53, hence exact. */
export const MAX_UNITS = 2 ** 50;
/** Among millions of random floats a few are tiny by chance. More than this share is a pattern. */
const MAX_VANISHING_SHARE = 0.001;
/** The most that rounding may cost, as a share of the weight of the matched edges. */
const MAX_RELATIVE_ERROR = 1e-6;
/**
 * Less than this is float noise. No ratio can tell: 1e-16 beside 0.5 is noise, and 2 beside 1e16 is
 * a cost beside a stand-in for "forbidden".
 */
const NOISE = 1e-6;

/** The weights of a problem, of which -Infinity stands for no edge. */
export interface Weights {
  readonly values: ArrayLike<number>;
  /** No matching has more edges. */
  readonly sizeLimit: number;
  /** Whether any matching can grow to that size by adding edges. Then a small bonus will do. */
  readonly isComplete?: boolean;
  /** Where an edge is, for a message: `between "a" and "b"`. */
  locate(edge: number): string;
}

export function weightsOf(graph: Graph, sizeLimit: number): Weights {
  const locate = (edge: number): string => {
    const { source, target } = graph.edge(edge);
    return `between ${JSON.stringify(source)} and ${JSON.stringify(target)}`;
  };
  return { values: graph.weights, sizeLimit, locate };
}

/**
 * Turns any objective into maximum weight on whole numbers. The solver never sees a fraction, so no
 * comparison in it needs a tolerance and no rounding can make it loop.
 *
 * Where the number of edges comes first, each gets a bonus that outweighs any difference in weight
 * between matchings. To minimize, the weights are negated.
 */
export class WeightGrid {
  /** Each edge's value in units, with the bonus; 0 for an edge that is worth nothing. */
  readonly units: Float64Array;
  /** In units. */
  readonly bonus: number;
  /** The most by which any weight was rounded. */
  readonly rounding: number;
  readonly #weights: Weights;
  readonly #sign: number;
  readonly #scale: Scale;

  constructor(weights: Weights, objective: Objective) {
    const isBySize = objective !== "max-weight";
    this.#weights = weights;
    this.#sign = objective === "min-weight" || objective === "min-weight-perfect" ? -1 : 1;
    this.#scale = chooseScale(weights, objective);
    const { least, most, isExact } = this.#scale;
    const [low, high] = [least, most].map((weight) => this.#toUnits(weight));
    this.bonus = isBySize
      ? this.#scale.pairs * (high - low) + 1 + (this.#sign > 0 ? -low : high)
      : 0;
    this.units = new Float64Array(weights.values.length);
    this.rounding = isExact ? this.#fillExactly() : this.#fillRounding(isBySize);
  }

  toWeight(units: number): number {
    return (units * this.#scale.step) / this.#scale.divisor;
  }

  /** The total weight of the first `count` of `edges`. Adding up units makes 0.1 and 0.2 give 0.3. */
  weigh(edges: Int32Array, count: number): number {
    const { values } = this.#weights;
    const isExact = this.rounding === 0;
    let sum = 0;
    let magnitude = 0;
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      sum += isExact ? this.#sign * (this.units[edge] - this.bonus) : values[edge];
      magnitude += isExact ? 0 : Math.abs(values[edge]);
    }
    const weight = isExact ? this.toWeight(sum) : sum;
    if (!Number.isFinite(weight)) {
      throw new StochmatchError(
        "WEIGHT_RANGE",
        `The matching's weight is beyond the largest number, ${Number.MAX_VALUE}. Scale the weights down.`,
      );
    }
    if (
      this.bonus !== 0 &&
      count > 0 &&
      !isHarmless(this.errorBound(count), magnitude) &&
      this.#hasRival(count, magnitude)
    ) {
      throw this.#rangeError("The weights of the best matching would be blurred");
    }
    return weight;
  }

  /** Both a matching of `size` edges and the true optimum may be misjudged. */
  errorBound(size: number): number {
    return this.rounding * (size + this.#weights.sizeLimit);
  }

  /** False if every other edge costs more than the whole matching, which no rounding can then hide. */
  #hasRival(size: number, totalCost: number): boolean {
    const { values } = this.#weights;
    let cheap = 0;
    for (let edge = 0; edge < values.length; edge++) {
      if (values[edge] === -Infinity) continue;
      const cost = -this.#sign * values[edge];
      if (cost < -NOISE || (cost <= totalCost + size * NOISE && ++cheap > size)) return true;
    }
    return false;
  }

  #toUnits(weight: number): number {
    return nearest((weight * this.#scale.divisor) / this.#scale.step);
  }

  #fillExactly(): 0 {
    const { units, bonus } = this;
    const { values } = this.#weights;
    const { ignored, divisor } = this.#scale;
    const factor = this.#sign * divisor;
    for (let edge = 0; edge < values.length; edge++) {
      if (values[edge] > ignored) units[edge] = bonus + nearest(values[edge] * factor);
    }
    return 0;
  }

  /** Returns the most by which a weight is rounded. */
  #fillRounding(isBySize: boolean): number {
    const { units, bonus } = this;
    const { values } = this.#weights;
    const { ignored, step, magnitude } = this.#scale;
    const noise = magnitude <= MAX_UNITS ? NOISE : 0;
    let spare = isBySize ? MAX_VANISHING_SHARE * values.length : 0;
    let rounding = 0;
    for (let edge = 0; edge < values.length; edge++) {
      const weight = values[edge];
      if (weight <= ignored) continue;
      const steps = nearest(weight / step);
      units[edge] = bonus + this.#sign * steps;
      const error = Math.abs(steps * step - weight);
      if (error > rounding) rounding = error;
      if (steps === 0 && error > noise && (--spare < 0 || error < magnitude / MAX_UNITS)) {
        throw this.#rangeError(`The weight ${this.#describe(edge)} would vanish`);
      }
    }
    return rounding;
  }

  #describe(edge: number): string {
    return `${this.#weights.values[edge]} (${this.#weights.locate(edge)})`;
  }

  #rangeError(harm: string): StochmatchError {
    const { least, most } = this.#scale;
    const largest = Array.prototype.indexOf.call(
      this.#weights.values,
      -least > most ? least : most,
    );
    return new StochmatchError(
      "WEIGHT_RANGE",
      `${harm} beside ${this.#describe(largest)}. If a huge weight means "forbidden", leave ` +
        "that edge out. If a tiny one is rounding noise, make it 0.",
    );
  }
}

/** Whether so much rounding is lost in a matching whose weights have this total magnitude. */
export function isHarmless(errorBound: number, magnitude: number): boolean {
  return errorBound <= Math.max(NOISE, MAX_RELATIVE_ERROR * magnitude);
}

/** How weights become units. */
export interface Scale {
  /** Weights up to this do not count: maximum weight ignores one of 0 or less, however large. */
  readonly ignored: number;
  // Of the weights that count.
  readonly least: number;
  readonly most: number;
  readonly magnitude: number;
  /** The bonus outweighs this many times their range. */
  readonly pairs: number;
  readonly isExact: boolean;
  // The unit is step / divisor. Dividing by 10^k rounds correctly; multiplying by 10^-k does not.
  readonly step: number;
  readonly divisor: number;
}

export function chooseScale(
  { values, sizeLimit, isComplete }: Weights,
  objective: Objective,
): Scale {
  const isBySize = objective !== "max-weight";
  const ignored = isBySize ? -Infinity : 0;
  const [least, most, divisor] = survey(values, ignored);
  const magnitude = Math.max(-least, most);
  const pairs = isBySize ? Math.min(sizeLimit, isComplete ? 1 : Infinity) : 0;
  // Halved before they are subtracted, so that the largest floats do not overflow.
  const finestStep =
    magnitude / MAX_UNITS + ((most / 2 - least / 2) / MAX_UNITS) * 2 * (pairs && pairs + 1);
  const isExact = finestStep * divisor <= 1;
  const step = isExact ? 1 : Math.max(2 ** Math.ceil(Math.log2(2 * finestStep)), Number.MIN_VALUE);
  return { ignored, least, most, magnitude, pairs, isExact, step, divisor: isExact ? divisor : 1 };
}

/** Of the weights above `ignored`. The divisor is the least power of ten that makes all whole. */
export function survey(
  values: ArrayLike<number>,
  ignored: number,
): [least: number, most: number, divisor: number] {
  let least = Infinity;
  let most = -Infinity;
  let divisor = 1;
  for (let edge = 0; edge < values.length; edge++) {
    const weight = values[edge];
    if (weight <= ignored) continue;
    if (weight < least) least = weight;
    if (weight > most) most = weight;
    if (Math.floor(weight) !== weight) divisor = divisorFor(weight, divisor);
  }
  return least > most ? [0, 0, 1] : [least, most, divisor];
}

/** Unlike Math.round, this has no branch to mispredict. */
function nearest(value: number): number {
  return Math.floor(value + 0.5);
}
