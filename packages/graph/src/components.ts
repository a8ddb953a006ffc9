import type { EdgeSubset } from "./edge-subset.js";
import type { Graph } from "./graph.js";
import { spanningForest } from "./spanning-forest.js";

/**
 * The connected components of a graph, numbered in order of their least vertex.
 *
 * @category Examine a graph
 */
export interface Components {
  /** How many there are. An isolated vertex is one. */
  readonly count: number;
  /** The component of each vertex. */
  readonly componentOf: Int32Array;
}

/**
 * The connected components of `graph`, or of its subgraph on `edges`. O(n + m).
 *
 * @category Examine a graph
 */
export function connectedComponents(graph: Graph, edges?: EdgeSubset): Components {
  const { order, parents } = spanningForest(graph, edges);
  const componentOf = new Int32Array(graph.vertexCount);
  let count = 0;
  for (const vertex of order) {
    if (parents[vertex] === -1) count++;
    componentOf[vertex] = count - 1;
  }
  return { count, componentOf };
}
