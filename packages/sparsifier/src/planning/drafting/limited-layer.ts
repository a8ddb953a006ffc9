import type { Graph } from "@stochmatch/graph";
import { DisjointSets } from "@stochmatch/graph/internal";

// Finds the best matching that has at most a given number of edges, for plans with a limit on the
// total. The heaviest edges of the unlimited matching are not enough: on a path with the scores 3,
// 4 and 3, the best two edges are the outer ones, but the best single edge is in the middle. So
// every edge is charged a price, and the price is adjusted until the best matching has the right
// size.

/** Finds the best matching on some scores, as positions among them. */
type LayerFinder = (scores: Float64Array) => number[];

/**
 * The best matching of at most `most` of `edges`, as positions in `edges`.
 *
 * The best score is concave in the size. So at some price per edge, a matching that is too small and
 * one that is too large are both the best there is, and so is every mixture of the two. Each step
 * tries the price at which the nearest two so far are level.
 */
export function limitedLayer(
  graph: Graph,
  edges: readonly number[],
  scores: Float64Array,
  most: number,
  findLayer: LayerFinder,
): number[] {
  const total = (layer: readonly number[]): number =>
    layer.reduce((sum, position) => sum + scores[position], 0);
  let [small, large]: number[][] = [[], findLayer(scores)];
  if (large.length <= most) return large;
  while (small.length < most) {
    const price = (total(large) - total(small)) / (large.length - small.length);
    const layer = findLayer(scores.map((score) => score - price));
    if (layer.length <= small.length || layer.length >= large.length) break;
    if (layer.length <= most) small = layer;
    else large = layer;
  }

  const chosen = new Set(small);
  const trails = alternatingTrails(graph, edges, small, large)
    .filter(({ taken, dropped }) => taken.length > dropped.length)
    .sort((a, b) => total(b.taken) - total(b.dropped) - (total(a.taken) - total(a.dropped)));
  for (const { taken, dropped } of trails.slice(0, most - small.length)) {
    for (const position of dropped) chosen.delete(position);
    for (const position of taken) chosen.add(position);
  }
  return [...chosen].sort((a, b) => scores[b] - scores[a]);
}

interface Trail {
  readonly taken: number[];
  readonly dropped: number[];
}

/** The difference between two matchings, in pieces of which any may be switched alone. */
function alternatingTrails(
  graph: Graph,
  edges: readonly number[],
  from: readonly number[],
  to: readonly number[],
): Trail[] {
  const [inFrom, inTo] = [new Set(from), new Set(to)];
  const difference: Trail = {
    taken: to.filter((position) => !inFrom.has(position)),
    dropped: from.filter((position) => !inTo.has(position)),
  };
  const endsOf = (position: number): number[] => [
    graph.sources[edges[position]],
    graph.targets[edges[position]],
  ];

  // At each vertex, an edge that is taken is paired with an edge that is dropped, if any is left.
  const vacated: number[][] = Array.from({ length: graph.vertexCount }, () => []);
  for (const position of difference.dropped)
    for (const end of endsOf(position)) vacated[end].push(position);
  const pieces = new DisjointSets(edges.length);
  for (const position of difference.taken)
    for (const end of endsOf(position)) pieces.unite(position, vacated[end].pop() ?? position);

  const trails = new Map<number, Trail>();
  for (const side of ["taken", "dropped"] as const) {
    for (const position of difference[side]) {
      const trail = trails.get(pieces.find(position)) ?? { taken: [], dropped: [] };
      trail[side].push(position);
      trails.set(pieces.find(position), trail);
    }
  }
  return [...trails.values()];
}
