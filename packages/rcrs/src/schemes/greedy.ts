import type { Graph } from "@stochmatch/graph";
import { RuleScheme } from "../rule-scheme.js";

/**
 * Accepts every active edge that it can. It serves as a baseline: an edge with a small fraction
 * between edges with large fractions is accepted far less often than under the other schemes.
 *
 * @category Choose a scheme
 */
export function greedy(graph: Graph, fractions: ArrayLike<number>): RuleScheme {
  return new RuleScheme(graph, fractions, { name: "greedy", accept: () => 1 });
}
