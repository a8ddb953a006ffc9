import type { EdgeSubset, Graph } from "@stochmatch/graph";

const MAX_DISTANCE = 3;
/** Among more neighbours than this, one short cycle makes little difference. */
const MAX_EXPANDED = 12;

/**
 * Those of `open` that would close a triangle or a square with `usable` edges. Their ends' costs
 * are correlated: a square is worth more than a path, and a triangle less.
 */
export function closeEdges(graph: Graph, usable: EdgeSubset, open: EdgeSubset): number[] {
  const neighbours: number[][] = Array.from({ length: graph.vertexCount }, () => []);
  for (const edge of usable) {
    neighbours[graph.sources[edge]].push(graph.targets[edge]);
    neighbours[graph.targets[edge]].push(graph.sources[edge]);
  }
  const openFrom: number[][] = [];
  for (const edge of open) {
    openFrom[graph.sources[edge]] ??= [];
    openFrom[graph.sources[edge]].push(edge);
  }

  const seenFrom = new Int32Array(graph.vertexCount).fill(-1);
  const close: number[] = [];
  openFrom.forEach((edges, source) => {
    seenFrom[source] = source;
    const seen = [source];
    let next = 0;
    for (let distance = 1; distance <= MAX_DISTANCE && seen.length <= MAX_EXPANDED; distance++) {
      for (const end = seen.length; next < end; next++) {
        for (const vertex of neighbours[seen[next]]) {
          if (seenFrom[vertex] !== source) seen.push(vertex);
          seenFrom[vertex] = source;
        }
      }
    }
    for (const edge of edges) if (seenFrom[graph.targets[edge]] === source) close.push(edge);
  });
  return close;
}
