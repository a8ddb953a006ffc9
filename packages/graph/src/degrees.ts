import { checkEdge, type Graph } from "./graph.js";

/**
 * How many of `edges` meet at each vertex.
 *
 * @category Examine a graph
 */
export function degrees(graph: Graph, edges: Iterable<number>): Int32Array {
  const counts = new Int32Array(graph.vertexCount);
  for (const edge of edges) {
    checkEdge(edge, graph.edgeCount);
    counts[graph.sources[edge]]++;
    counts[graph.targets[edge]]++;
  }
  return counts;
}

/**
 * The most of `edges` that meet at one vertex.
 *
 * @category Examine a graph
 */
export function maxDegree(graph: Graph, edges: Iterable<number>): number {
  return degrees(graph, edges).reduce((most, count) => Math.max(most, count), 0);
}
