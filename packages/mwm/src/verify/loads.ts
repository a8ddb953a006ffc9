import {
  degrees,
  EdgeSubset,
  type Graph,
  StochmatchError,
  validateMatching,
} from "@stochmatch/graph";

/** Checks that `edges` are a matching within the capacities, and counts them at each vertex. */
export function checkLoads(graph: Graph, capacities: Float64Array, edges: number[]): Int32Array {
  if (capacities.every((capacity) => capacity === 1)) validateMatching(graph, edges);
  if (EdgeSubset.of(graph, edges).size < edges.length) {
    throw new StochmatchError("NOT_A_MATCHING", "An edge is matched twice.");
  }
  const loads = degrees(graph, edges);
  const over = loads.findIndex((load, vertex) => load > capacities[vertex]);
  if (over === -1) return loads;
  throw new StochmatchError(
    "NOT_A_MATCHING",
    `Vertex ${JSON.stringify(graph.label(over))} has ${loads[over]} matched edges, but its ` +
      `capacity is ${capacities[over]}.`,
  );
}
