import type { Graph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";

const solvers = new WeakMap<Graph, MatchingSolver>();

/** One solver per graph serves all jobs: a solve is synchronous and leaves nothing behind. */
export function solverFor(graph: Graph): MatchingSolver {
  const solver = solvers.get(graph) ?? new MatchingSolver(graph);
  solvers.set(graph, solver);
  return solver;
}
