import type { EdgeSubset, Graph } from "@stochmatch/graph";

// Finds the candidate tests whose two ends are already close to each other in the plan. A gain is
// usually estimated as if the two ends were independent, which is wrong when a short path of tests
// joins them. A breadth-first search of up to three steps from each vertex finds these exceptions.

const MAX_DISTANCE = 3;
/**
 * The search stops once it has reached more vertices than this, because one short cycle then
 * matters little.
 */
const MAX_EXPANDED = 12;

/**
 * Those of `open` that would close a triangle or a square with `usable` edges. Their ends' costs
 * are correlated: a square is worth more than a path, and a triangle less.
 */
export function closeEdges(graph: Graph, usable: EdgeSubset, open: EdgeSubset): number[] {
  const { vertexCount, sources, targets } = graph;
  const neighbours = rowsOf(vertexCount, (add) => {
    for (let edge = usable.next(0); edge !== -1; edge = usable.next(edge + 1)) {
      add(sources[edge], targets[edge]);
      add(targets[edge], sources[edge]);
    }
  });
  const openFrom = rowsOf(vertexCount, (add) => {
    for (let edge = open.next(0); edge !== -1; edge = open.next(edge + 1)) add(sources[edge], edge);
  });

  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const seen = new Int32Array(vertexCount);
  const close: number[] = [];
  for (let source = 0; source < vertexCount; source++) {
    if (openFrom.starts[source] === openFrom.starts[source + 1]) continue;
    seenFrom[source] = seen[0] = source;
    let count = 1;
    for (
      let distance = 1, next = 0;
      distance <= MAX_DISTANCE && count <= MAX_EXPANDED;
      distance++
    ) {
      for (const end = count; next < end; next++) {
        for (let at = neighbours.starts[seen[next]]; at < neighbours.starts[seen[next] + 1]; at++) {
          const vertex = neighbours.items[at];
          if (seenFrom[vertex] !== source) seen[count++] = vertex;
          seenFrom[vertex] = source;
        }
      }
    }
    for (let at = openFrom.starts[source]; at < openFrom.starts[source + 1]; at++)
      if (seenFrom[targets[openFrom.items[at]]] === source) close.push(openFrom.items[at]);
  }
  return close;
}

/** A list of numbers for each vertex, in compressed rows. `fill` is called twice: to count them, and to store them. */
function rowsOf(
  vertexCount: number,
  fill: (add: (vertex: number, item: number) => void) => void,
): { starts: Int32Array; items: Int32Array } {
  const starts = new Int32Array(vertexCount + 2);
  fill((vertex) => starts[vertex + 2]++);
  for (let vertex = 2; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const items = new Int32Array(starts[vertexCount + 1]);
  fill((vertex, item) => {
    items[starts[vertex + 1]++] = item;
  });
  return { starts, items };
}
