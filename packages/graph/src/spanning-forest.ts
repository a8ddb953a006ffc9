import type { EdgeSubset } from "./edge-subset.js";
import type { Graph } from "./graph.js";

/** A breadth-first tree for each component. */
export interface SpanningForest {
  /** The vertices, tree by tree, each after its parent. */
  readonly order: Int32Array;
  /** Each vertex's parent, or -1 at a root. */
  readonly parents: Int32Array;
}

export function spanningForest(graph: Graph, edges?: EdgeSubset): SpanningForest {
  edges?.checkFits(graph);
  const unseen = -2;
  const parents = new Int32Array(graph.vertexCount).fill(unseen);
  const order = new Int32Array(graph.vertexCount);
  let seen = 0;
  for (let root = 0; root < graph.vertexCount; root++) {
    if (parents[root] !== unseen) continue;
    parents[root] = -1;
    order[seen++] = root;
    for (let next = seen - 1; next < seen; next++) {
      const vertex = order[next];
      for (const edge of graph.incidentEdges(vertex)) {
        const neighbour = graph.opposite(edge, vertex);
        if (parents[neighbour] !== unseen || edges?.has(edge) === false) continue;
        parents[neighbour] = vertex;
        order[seen++] = neighbour;
      }
    }
  }
  return { order, parents };
}
