import { type Graph, StochmatchError } from "@stochmatch/graph";

/** With weights up to this, every number in the solver is an integer below 2^53, hence exact. */
const MAX_UNITS = 2 ** 50;
const MAX_DECIMAL_PLACES = 12;

/**
 * The graph's positive weights as whole numbers of a common unit. The solver never sees a
 * fraction, so no comparison in it needs a tolerance and no rounding can make it loop.
 */
export class WeightGrid {
  /** Each edge's weight in units, or 0 for an edge that is worth nothing. */
  readonly units: Float64Array;
  /** The most by which any weight was rounded. */
  readonly rounding: number;
  // The unit is step / divisor. Dividing by 10^k rounds correctly; multiplying by 10^-k does not.
  readonly #step: number;
  readonly #divisor: number;

  constructor(graph: Graph) {
    const { weights, edgeCount } = graph;
    let heaviest = -1;
    let max = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      if (weights[edge] <= max) continue;
      heaviest = edge;
      max = weights[edge];
    }
    const divisor = decimalDivisor(weights, max);
    this.#divisor = divisor ?? 1;
    this.#step = divisor ? 1 : binaryStep(max);

    this.units = new Float64Array(edgeCount);
    let rounding = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      if (weights[edge] <= 0) continue;
      const units = Math.round((weights[edge] * this.#divisor) / this.#step);
      if (units === 0) throw rangeError(graph, edge, heaviest);
      this.units[edge] = units;
      if (!divisor) rounding = Math.max(rounding, Math.abs(units * this.#step - weights[edge]));
    }
    this.rounding = rounding;
  }

  toWeight(units: number): number {
    return (units * this.#step) / this.#divisor;
  }
}

/** The least power of ten that makes every positive weight an integer in range, if there is one. */
function decimalDivisor(weights: ArrayLike<number>, max: number): number | undefined {
  let divisor = 1;
  for (let edge = 0; edge < weights.length; edge++) {
    const weight = weights[edge];
    while (weight > 0 && Math.round(weight * divisor) / divisor !== weight) {
      divisor *= 10;
      if (divisor > 10 ** MAX_DECIMAL_PLACES) return undefined;
    }
  }
  return max * divisor <= MAX_UNITS ? divisor : undefined;
}

function binaryStep(max: number): number {
  let step = Math.max(2 ** Math.floor(Math.log2(max / MAX_UNITS)), Number.MIN_VALUE);
  while (max / step > MAX_UNITS) step *= 2;
  return step;
}

function rangeError(graph: Graph, light: number, heavy: number): StochmatchError {
  const describe = (edge: number): string => {
    const { source, target, weight } = graph.edge(edge);
    return `${weight} (between ${JSON.stringify(source)} and ${JSON.stringify(target)})`;
  };
  return new StochmatchError(
    "WEIGHT_RANGE",
    `The weight ${describe(light)} would vanish beside ${describe(heavy)}: they differ by more ` +
      "than 15 digits. Round tiny weights to 0, or use smaller values for the huge ones.",
  );
}
