import type { Graph } from "@stochmatch/graph";
import { checkOptionNames } from "@stochmatch/graph/internal";
import { checkAim } from "./foreign-aims.js";
import type { Objective } from "./objective.js";
import {
  type MatchingOptions,
  MatchingSolver,
  type OptimalMatching,
  type SolverOptions,
} from "./solver.js";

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
 *
 * @category Match a graph
 */
export function maximumWeightMatching(
  graph: Graph,
  options?: MatchingOptions & Pick<SolverOptions, "capacities">,
): OptimalMatching {
  return solveOnce(graph, "max-weight", options);
}

/**
 * The heaviest of the matchings with the most edges. Weights may be 0 or negative.
 *
 * Integers are solved exactly while n times the largest magnitude is at most 2^49.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "a", target: "b", weight: 2 },
 *   { source: "b", target: "c", weight: 5 },
 *   { source: "c", target: "d", weight: 2 },
 * ]);
 * maximumCardinalityThenWeightMatching(graph); // { edges: [0, 2], weight: 4, errorBound: 0 }
 * ```
 *
 * @category Match a graph
 */
export function maximumCardinalityThenWeightMatching(
  graph: Graph,
  options?: MatchingOptions & Pick<SolverOptions, "capacities">,
): OptimalMatching {
  return solveOnce(graph, "max-cardinality", options);
}

/**
 * The lightest of the matchings that fill every vertex to its capacity. Weights may be 0 or negative.
 *
 * Integers are solved exactly while n times the largest magnitude is at most 2^49.
 *
 * @throws StochmatchError `NO_PERFECT_MATCHING` if there is none.
 * @category Match a graph
 */
export function minimumWeightPerfectMatching(
  graph: Graph,
  options?: MatchingOptions & Pick<SolverOptions, "capacities">,
): OptimalMatching {
  return solveOnce(graph, "min-weight-perfect", options);
}

function solveOnce(
  graph: Graph,
  objective: Objective,
  options?: MatchingOptions & SolverOptions,
): OptimalMatching {
  checkAim(options, objective, undefined);
  checkOptionNames(options, ["capacities", "among", "certificate"]);
  return new MatchingSolver(graph, { objective, capacities: options?.capacities }).solve(options);
}
