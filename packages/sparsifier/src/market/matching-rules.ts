import type { Graph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import type { Rulebook, Rules } from "./rules.js";

export const PLAIN_MATCHING: Rules = { kind: "matching" };

const plainSolvers = new WeakMap<Graph, MatchingSolver>();

/** One solver per graph serves all jobs: a solve is synchronous and leaves nothing behind. */
export function plainSolver(graph: Graph): MatchingSolver {
  const solver = plainSolvers.get(graph) ?? new MatchingSolver(graph);
  plainSolvers.set(graph, solver);
  return solver;
}

export const matchingRulebook: Rulebook = {
  fields: {},
  solver: plainSolver,
  keepUseful({ weights }, _, edges) {
    for (const edge of edges) if (weights[edge] <= 0) edges.delete(edge);
    return edges;
  },
};
