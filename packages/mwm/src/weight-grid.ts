import { type Graph, StochmatchError } from "@stochmatch/graph";
import type { Objective } from "./objective.js";

/** With values up to this, every number in the solver is an integer of at most 2^53, hence exact. */
const MAX_UNITS = 2 ** 50;
const MAX_DECIMAL_PLACES = 12;
/** Among millions of random floats a few are tiny by chance. More than this share is a pattern. */
const MAX_VANISHING_SHARE = 0.001;
/** The most that rounding may cost, as a share of the weight of the matched edges. */
const MAX_RELATIVE_ERROR = 1e-6;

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
  readonly #graph: Graph;
  readonly #sizeLimit: number;
  readonly #sign: number;
  /** The edge of the largest magnitude, among those that count. */
  readonly #largest: number;
  // The unit is step / divisor. Dividing by 10^k rounds correctly; multiplying by 10^-k does not.
  readonly #step: number;
  readonly #divisor: number;

  /** @param sizeLimit - No matching has more edges. */
  constructor(graph: Graph, objective: Objective, sizeLimit: number) {
    const { weights } = graph;
    const isBySize = objective !== "max-weight";
    this.#graph = graph;
    this.#sizeLimit = sizeLimit;
    this.#sign = objective === "min-weight" || objective === "min-weight-perfect" ? -1 : 1;
    // Maximum weight ignores an edge of weight 0 or less, however large it is.
    const floor = isBySize ? -Infinity : 0;
    const { least, most, largest, divisor } = survey(weights, floor);
    this.#largest = largest;

    const magnitude = Math.max(-least, most);
    const pairs = isBySize ? sizeLimit : 0;
    // Halved before they are subtracted, so that the largest floats do not overflow.
    const finestStep =
      magnitude / MAX_UNITS + ((most / 2 - least / 2) / MAX_UNITS) * 2 * (pairs && pairs + 1);
    const isExact = finestStep * divisor <= 1;
    this.#divisor = isExact ? divisor : 1;
    this.#step = isExact ? 1 : powerOfTwoAbove(2 * finestStep);

    const [low, high] = [least, most].map((weight) => this.#toUnits(weight));
    this.bonus = isBySize ? pairs * (high - low) + 1 + (this.#sign > 0 ? -low : high) : 0;
    this.units = new Float64Array(graph.edgeCount);
    this.#fill(floor);
    this.rounding = isExact ? 0 : this.#measureRounding(floor, magnitude, isBySize);
  }

  toWeight(units: number): number {
    return (units * this.#step) / this.#divisor;
  }

  /** The total weight of the first `count` of `edges`. Adding up units makes 0.1 and 0.2 give 0.3. */
  weigh(edges: Int32Array, count: number): number {
    const { weights } = this.#graph;
    const isExact = this.rounding === 0;
    let sum = 0;
    let magnitude = 0;
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      sum += isExact ? this.#sign * (this.units[edge] - this.bonus) : weights[edge];
      magnitude += isExact ? 0 : Math.abs(weights[edge]);
    }
    const weight = isExact ? this.toWeight(sum) : sum;
    if (!Number.isFinite(weight)) {
      throw new StochmatchError(
        "WEIGHT_RANGE",
        `The matching's weight is beyond the largest number, ${Number.MAX_VALUE}. Scale the weights down.`,
      );
    }
    if (this.bonus !== 0 && count > 0 && this.errorBound(count) > MAX_RELATIVE_ERROR * magnitude) {
      throw this.#rangeError("The weights of the best matching would be blurred");
    }
    return weight;
  }

  /** Both a matching of `size` edges and the true optimum may be misjudged. */
  errorBound(size: number): number {
    return this.rounding * (size + this.#sizeLimit);
  }

  #toUnits(weight: number): number {
    return Math.round((weight * this.#divisor) / this.#step);
  }

  #fill(floor: number): void {
    const { weights } = this.#graph;
    for (let edge = 0; edge < weights.length; edge++) {
      if (weights[edge] > floor)
        this.units[edge] = this.bonus + this.#sign * this.#toUnits(weights[edge]);
    }
  }

  #measureRounding(floor: number, magnitude: number, isBySize: boolean): number {
    const { weights } = this.#graph;
    let spare = isBySize ? MAX_VANISHING_SHARE * weights.length : 0;
    let rounding = 0;
    for (let edge = 0; edge < weights.length; edge++) {
      const weight = weights[edge];
      if (weight <= floor || weight === 0) continue;
      const units = this.#toUnits(weight);
      if (units === 0 && (--spare < 0 || Math.abs(weight) < magnitude / MAX_UNITS)) {
        throw this.#rangeError(`The weight ${this.#describe(edge)} would vanish`);
      }
      rounding = Math.max(rounding, Math.abs(units * this.#step - weight));
    }
    return rounding;
  }

  #describe(edge: number): string {
    const { source, target, weight } = this.#graph.edge(edge);
    return `${weight} (between ${JSON.stringify(source)} and ${JSON.stringify(target)})`;
  }

  #rangeError(harm: string): StochmatchError {
    return new StochmatchError(
      "WEIGHT_RANGE",
      `${harm} beside ${this.#describe(this.#largest)}. If a huge weight means "forbidden", leave ` +
        "that edge out. If a tiny one is rounding noise, make it 0.",
    );
  }
}

interface Survey {
  readonly least: number;
  readonly most: number;
  /** An edge of the largest magnitude. */
  readonly largest: number;
  /** The least power of ten that makes every weight whole, or Infinity. */
  readonly divisor: number;
}

/** Of the weights above `floor`. */
function survey(weights: ArrayLike<number>, floor: number): Survey {
  const found = { least: Infinity, most: -Infinity, largest: -1, divisor: 1 };
  let magnitude = -1;
  for (let edge = 0; edge < weights.length; edge++) {
    const weight = weights[edge];
    if (weight <= floor) continue;
    if (weight < found.least) found.least = weight;
    if (weight > found.most) found.most = weight;
    if (Math.abs(weight) > magnitude) [magnitude, found.largest] = [Math.abs(weight), edge];
    while (
      found.divisor < Infinity &&
      Math.round(weight * found.divisor) / found.divisor !== weight
    ) {
      found.divisor = found.divisor < 10 ** MAX_DECIMAL_PLACES ? 10 * found.divisor : Infinity;
    }
  }
  return magnitude === -1 ? { ...found, least: 0, most: 0 } : found;
}

function powerOfTwoAbove(value: number): number {
  return Math.max(2 ** Math.ceil(Math.log2(value)), Number.MIN_VALUE);
}
