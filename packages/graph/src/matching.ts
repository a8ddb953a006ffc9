import { StochmatchError, show } from "./errors.js";
import { checkEdge, describeEdge, type Graph } from "./graph.js";

/**
 * Edges of which no two share a vertex.
 *
 * @category Examine a graph
 */
export interface Matching {
  /** Edge indices, ascending. */
  readonly edges: number[];
  /** The sum of their weights. */
  readonly weight: number;
}

/**
 * Checks that `edges` are a matching, and returns the matched edge at each vertex, or -1.
 *
 * @throws {@link StochmatchError} `NOT_A_MATCHING`, naming a vertex that two edges share.
 * @category Examine a graph
 */
export function validateMatching(graph: Graph, edges: Iterable<number>): Int32Array {
  const edgeAt = new Int32Array(graph.vertexCount).fill(-1);
  for (const edge of edges) {
    checkEdge(edge, graph.edgeCount);
    for (const vertex of [graph.sources[edge], graph.targets[edge]]) {
      if (edgeAt[vertex] !== -1) {
        throw new StochmatchError(
          "NOT_A_MATCHING",
          `Vertex ${show(graph.label(vertex))} is matched twice, by ` +
            `${describeEdge(graph, edgeAt[vertex])} and ${describeEdge(graph, edge)}.`,
        );
      }
      edgeAt[vertex] = edge;
    }
  }
  return edgeAt;
}
