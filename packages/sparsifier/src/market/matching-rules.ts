import type { Graph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import { bestMatching } from "@stochmatch/mwm/internal";
import { count, listOf } from "../jobs/shapes.js";
import type { Rulebook, Rules } from "./rules.js";

export const PLAIN_MATCHING: Rules = { kind: "matching" };

const plainSolvers = new WeakMap<Graph, MatchingSolver>();

/** All jobs can share one solver per graph, because a solve is synchronous and keeps no state. */
export function plainSolver(graph: Graph): MatchingSolver {
  const solver = plainSolvers.get(graph) ?? new MatchingSolver(graph);
  plainSolvers.set(graph, solver);
  return solver;
}

export const matchingRulebook: Rulebook = {
  title: "a plain matching",
  fields: {},
  effort: 1,
  precision: 0.0025,
  span: () => 1,
  partnerOf: (_, vertex) => vertex,
  isServed: () => true,
  solver: plainSolver,
  choose: (graph, _, request) => bestMatching(graph, request),
  keepUseful({ weights }, _, edges) {
    for (const edge of edges) if (weights[edge] <= 0) edges.delete(edge);
    return edges;
  },
};

export const capacitiesRulebook: Rulebook = {
  ...matchingRulebook,
  title: "a market with capacities",
  fields: { capacities: listOf(count, "vertexCount") },
  solver: (graph, { capacities }) => new MatchingSolver(graph, { capacities }),
};
