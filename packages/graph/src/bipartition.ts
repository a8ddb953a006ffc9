import { DisjointSets } from "./disjoint-sets.js";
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
 * Splits `graph`, or its subgraph on `edges`, into two sides, or finds an odd cycle. Nearly O(n + m).
 *
 * @category Examine a graph
 */
export function bipartition(graph: Graph, edges?: EdgeSubset): Bipartition {
  edges?.checkFits(graph);
  const { vertexCount, edgeCount, sources, targets } = graph;
  // Item 2v stands for "v is on one side", and 2v + 1 for "v is on the other". An edge ties each
  // item of one end to the opposite item of the other end.
  const ties = new DisjointSets(2 * vertexCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edges?.has(edge) === false) continue;
    const source = ties.find(2 * sources[edge]);
    const target = ties.find(2 * targets[edge]);
    if (source === target) return { bipartite: false, oddCycle: findOddCycle(graph, edges) };
    if (source === (target ^ 1)) continue;
    // The lesser item stays the root, so the two roots of a component are those of its least vertex.
    const [lesser, greater] = source < target ? [source, target] : [target, source];
    ties.unite(greater, lesser ^ 1);
    ties.unite(greater ^ 1, lesser);
  }
  const sides = new Uint8Array(vertexCount).map((_, vertex) => ties.find(2 * vertex) & 1);
  return { bipartite: true, sides };
}

/** The graph must have one. Then some edge joins two vertices of one depth in a breadth-first tree. */
function findOddCycle(graph: Graph, edges?: EdgeSubset): number[] {
  const { order, parents } = spanningForest(graph, edges);
  const depths = new Int32Array(graph.vertexCount);
  for (const vertex of order)
    if (parents[vertex] !== -1) depths[vertex] = depths[parents[vertex]] + 1;
  const { sources, targets } = graph;
  let edge = 0;
  while (depths[sources[edge]] !== depths[targets[edge]] || edges?.has(edge) === false) edge++;
  return closeCycle(parents, sources[edge], targets[edge]);
}

/** The two ends have one depth, so they climb in step. */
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
