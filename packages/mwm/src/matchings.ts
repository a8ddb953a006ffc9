import type { Graph } from "@stochmatch/graph";
import { type MatchingOptions, MatchingSolver, type OptimalMatching } from "./solver.js";

/**
 * A matching of the greatest total weight, whatever its size. Edges of weight 0 or less are never
 * matched, and probabilities are ignored.
 *
 * Integers up to 2^50, and decimals that reach no further once the point is dropped, are solved
 * exactly. Other weights are rounded to about 2^-48 of the largest: see `errorBound`.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "a", target: "b", weight: 2 },
 *   { source: "b", target: "c", weight: 5 },
 *   { source: "c", target: "d", weight: 2 },
 * ]);
 * maximumWeightMatching(graph); // { edges: [1], weight: 5, errorBound: 0 }
 * ```
 */
export function maximumWeightMatching(graph: Graph, options?: MatchingOptions): OptimalMatching {
  return new MatchingSolver(graph).solve(options);
}

/**
 * The heaviest of the matchings with the most edges. Weights may be 0 or negative.
 *
 * Integers are solved exactly while n times the largest magnitude is at most 2^49.
 *
 * @example
 * ```ts
 * maximumCardinalityThenWeightMatching(graph); // { edges: [0, 2], weight: 4, errorBound: 0 }
 * ```
 */
export function maximumCardinalityThenWeightMatching(
  graph: Graph,
  options?: MatchingOptions,
): OptimalMatching {
  return new MatchingSolver(graph, { objective: "max-cardinality" }).solve(options);
}

/**
 * The lightest of the matchings that cover every vertex. Weights may be 0 or negative.
 *
 * Integers are solved exactly while n times the largest magnitude is at most 2^49.
 *
 * @throws StochmatchError `NO_PERFECT_MATCHING` if there is none.
 */
export function minimumWeightPerfectMatching(
  graph: Graph,
  options?: MatchingOptions,
): OptimalMatching {
  return new MatchingSolver(graph, { objective: "min-weight-perfect" }).solve(options);
}
