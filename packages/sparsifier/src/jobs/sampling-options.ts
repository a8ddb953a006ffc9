import { checkNumber, type Graph } from "@stochmatch/graph";
import type { RunOptions } from "@stochmatch/stochastic";

/**
 * What every function that samples takes.
 *
 * @category Judge a plan
 */
export interface SamplingOptions extends RunOptions {
  /**
   * Any safe integer. Within a version the same seed gives the same result on any executor; across
   * versions, ties may break differently.
   * @defaultValue 1
   */
  readonly seed?: number;
}

export function seedOf({ seed = 1 }: SamplingOptions): number {
  return checkNumber("seed", seed, { integer: true });
}

export function checkTrialCount(name: string, count: number, min = 1): number {
  return checkNumber(name, count, { min, max: 2 ** 32, integer: true });
}

/**
 * How many solves of `graph` fit in `work`, clamped between `min` and `max`. One solve costs the
 * number of vertices plus edges.
 */
export function affordableSolves(graph: Graph, work: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, Math.floor(work / (graph.vertexCount + graph.edgeCount))));
}
