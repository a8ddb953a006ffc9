import type { Graph } from "@stochmatch/graph";
import { RuleScheme } from "../rule-scheme.js";

/**
 * Accepts whatever it can. A foil: light edges between heavy ones get far less than their share.
 *
 * @category Choose a scheme
 */
export function greedy(graph: Graph, fractions: ArrayLike<number>): RuleScheme {
  return new RuleScheme(graph, fractions, { name: "greedy", accept: () => 1 });
}
