import { EdgeSubset, type Graph } from "@stochmatch/graph";

/** The edges that can add weight to a matching: they may exist, and are worth something. */
export function usefulEdges(graph: Graph): EdgeSubset {
  const { weights, probabilities } = graph;
  return EdgeSubset.where(graph, (edge) => weights[edge] > 0 && probabilities[edge] > 0);
}
