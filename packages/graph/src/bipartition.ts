import type { EdgeSubset } from "./edge-subset.js";
import type { Graph } from "./graph.js";
import { spanningForest } from "./spanning-forest.js";

/**
 * Two sides with every edge between them, or the proof that there are none.
 *
 * @category Examine a graph
 */
export type Bipartition =
  | {
      /** The graph is bipartite. */
      readonly bipartite: true;
      /** 0 or 1 for each vertex. The least vertex of each component is on side 0. */
      readonly sides: Uint8Array;
    }
  | {
      /** The graph is not bipartite. */
      readonly bipartite: false;
      /** The vertices of a cycle of odd length, in order. */
      readonly oddCycle: number[];
    };

/**
 * Splits `graph`, or its subgraph on `edges`, into two sides, or finds an odd cycle. O(n + m).
 *
 * @category Examine a graph
 */
export function bipartition(graph: Graph, edges?: EdgeSubset): Bipartition {
  const { order, parents } = spanningForest(graph, edges);
  const sides = new Uint8Array(graph.vertexCount);
  for (const vertex of order) {
    if (parents[vertex] !== -1) sides[vertex] = 1 - sides[parents[vertex]];
  }
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const source = graph.sources[edge];
    const target = graph.targets[edge];
    if (sides[source] === sides[target] && edges?.has(edge) !== false) {
      return { bipartite: false, oddCycle: closeCycle(parents, source, target) };
    }
  }
  return { bipartite: true, sides };
}

/** In a breadth-first tree, neighbours on one side have one depth, so they climb in step. */
function closeCycle(parents: Int32Array, source: number, target: number): number[] {
  const up: number[] = [];
  const down: number[] = [];
  let left = source;
  for (let right = target; left !== right; left = parents[left], right = parents[right]) {
    up.push(left);
    down.push(right);
  }
  return up.concat(left, down.reverse());
}
