import { EdgeSubset, type Graph, type Matching } from "@stochmatch/graph";
import { plainSolver } from "./matching-rules.js";

/** What the tests so far have shown. An edge in neither list has not been tested. */
export interface TestResults {
  /** The edges known to work. */
  readonly passed: Iterable<number>;
  /** The edges known not to. */
  readonly failed?: Iterable<number>;
}

/**
 * The best matching among the edges that passed their tests.
 *
 * @example
 * ```ts
 * const { edges, weight } = matchResults(graph, { passed: [0, 4, 7] });
 * ```
 */
export function matchResults(graph: Graph, results: TestResults): Matching {
  return plainSolver(graph).solve({ among: EdgeSubset.of(graph, results?.passed) });
}
