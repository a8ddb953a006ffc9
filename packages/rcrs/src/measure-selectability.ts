import { checkNumber } from "@stochmatch/graph";
import {
  type Estimate,
  estimateProportion,
  type IntervalOptions,
  RandomStream,
} from "@stochmatch/stochastic";
import type { Scheme } from "./scheme.js";
import { simulate } from "./simulate.js";

/**
 * How often a scheme accepts each edge when it is active.
 *
 * @category Measure a scheme
 */
export interface Selectability {
  /** Pr[accepted | active] for each edge. */
  readonly perEdge: number[];
  /** The least value in `perEdge`, or NaN if there is none. */
  readonly minimum: number;
  /** The edge with that least value, or -1. */
  readonly worstEdge: number;
}

/**
 * {@link Selectability} as sampled. An edge that was never active has NaN, and does not count
 * towards the minimum.
 *
 * @category Measure a scheme
 */
export interface MeasuredSelectability extends Selectability {
  /** Each edge's own interval. Its `samples` is how often the edge was active. */
  readonly estimates: Estimate[];
  /** The lower end of an interval for the true minimum over the edges of positive fraction. */
  readonly low: number;
  /** The upper end. Both ends allow for the minimum being picked from many edges. */
  readonly high: number;
  /** How many runs. */
  readonly trials: number;
}

/**
 * The options of {@link measureSelectability}.
 *
 * @category Measure a scheme
 */
export interface MeasureOptions extends IntervalOptions {
  /**
   * How many runs.
   * @defaultValue 10,000
   */
  readonly trials?: number;
  /**
   * Any safe integer.
   * @defaultValue 1
   */
  readonly seed?: number;
}

/**
 * Measures any scheme by running it on random arrivals.
 *
 * @example
 * ```ts
 * const graph = completeGraph({ vertices: 3 });
 * const fractions = [0.5, 0.5, 0.5]; // one for each edge
 * const { minimum, low, high } = measureSelectability(macRuryMa(graph, fractions), {
 *   trials: 100_000,
 *   seed: 1,
 * });
 * ```
 *
 * @category Measure a scheme
 */
export function measureSelectability(
  scheme: Scheme,
  options: MeasureOptions = {},
): MeasuredSelectability {
  const { trials = 10_000, seed = 1, confidence = 0.95 } = options;
  checkNumber("trials", trials, { min: 1, max: 2 ** 32, integer: true });
  const stream = new RandomStream(seed, "selectability");
  const activeCounts = new Float64Array(scheme.graph.edgeCount);
  const acceptedCounts = new Float64Array(scheme.graph.edgeCount);
  for (let trial = 0; trial < trials; trial++) {
    const { active, accepted } = simulate(scheme, stream.sequence(trial));
    for (const edge of active) activeCounts[edge]++;
    for (const edge of accepted) acceptedCounts[edge]++;
  }

  // In a large graph many edges have the same counts, so their estimates are cached.
  const estimateAll = (level: number): Estimate[] => {
    const known = new Map<string, Estimate>();
    return Array.from(activeCounts, (count, edge) => {
      const key = `${acceptedCounts[edge]}/${count}`;
      const estimate =
        known.get(key) ?? estimateProportion(acceptedCounts[edge], count, { confidence: level });
      known.set(key, estimate);
      return estimate;
    });
  };
  const estimates = estimateAll(confidence);
  const jointLevel = 1 - Math.max(1e-12, (1 - confidence) / Math.max(1, estimates.length));
  const joint = estimateAll(jointLevel).filter((_, edge) => scheme.fractions[edge] > 0);
  return {
    ...withMinimum(estimates.map(({ value }) => value)),
    estimates,
    low: joint.reduce((least, { low }) => Math.min(least, low), joint.length > 0 ? 1 : 0),
    high: joint.reduce((least, { high }) => Math.min(least, high), 1),
    trials,
  };
}

export function withMinimum(perEdge: number[]): Selectability {
  let worstEdge = -1;
  perEdge.forEach((value, edge) => {
    if (value < (perEdge[worstEdge] ?? Infinity)) worstEdge = edge;
  });
  return { perEdge, minimum: perEdge[worstEdge] ?? Number.NaN, worstEdge };
}
