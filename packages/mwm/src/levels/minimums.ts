import { Graph } from "@stochmatch/graph";

/** A problem in which filling minimums is an ordinary total over the edges. */
export interface Seated {
  /** The given graph, followed by a leaf for each place that may stay empty. */
  readonly graph: Graph;
  readonly capacities: Float64Array;
  /** For each list of minimums, per edge: its part in that aim. */
  readonly aims: Float64Array[];
}

/**
 * Only a vertex's first few matches count towards its minimum, and a total over edges cannot tell
 * which those are. So all its edges count, and each place beyond the minimum gets a leaf of its own
 * that counts too. Such a place then adds the same whether it is filled or not.
 *
 * @param minimums - Lists in order of rank, each per vertex.
 */
export function seatMinimums(
  graph: Graph,
  capacities: Float64Array,
  minimums: readonly ArrayLike<number>[],
): Seated {
  const { vertexCount, edgeCount } = graph;
  const places = capacities.map((capacity, vertex) => Math.min(capacity, graph.degree(vertex)));
  const spare: { vertex: number; place: number }[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const least = Math.min(...minimums.map((list) => list[vertex] || Infinity));
    for (let place = least + 1; place <= places[vertex]; place++) spare.push({ vertex, place });
  }
  const [sources, targets] = [graph.sources, graph.targets].map((ends) => {
    const longer = new Int32Array(edgeCount + spare.length);
    longer.set(ends);
    return longer;
  });
  const aims = minimums.map((list) => {
    const aim = new Float64Array(sources.length);
    for (let edge = 0; edge < edgeCount; edge++)
      aim[edge] = +(list[sources[edge]] > 0) + +(list[targets[edge]] > 0);
    for (const [leaf, { vertex, place }] of spare.entries())
      aim[edgeCount + leaf] = +(list[vertex] > 0 && place > list[vertex]);
    return aim;
  });
  if (spare.length === 0) return { graph, capacities: places, aims };
  for (const [leaf, { vertex }] of spare.entries()) {
    sources[edgeCount + leaf] = vertex;
    targets[edgeCount + leaf] = vertexCount + leaf;
  }
  const seated = Graph.fromArrays({ vertexCount: vertexCount + spare.length, sources, targets });
  const all = new Float64Array(seated.vertexCount).fill(1);
  all.set(places);
  return { graph: seated, capacities: all, aims };
}
