/** The edges at each vertex, in compressed rows. */
export interface Incidence {
  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** Edge indices, each row ordered by the neighbour's index. */
  readonly edges: Int32Array;
}

/** Builds the rows in O(n + m): one pass buckets the edges, and transposing that sorts them. */
export function buildIncidence(
  vertexCount: number,
  sources: Int32Array,
  targets: Int32Array,
): Incidence {
  const starts = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < sources.length; edge++) {
    starts[sources[edge] + 1]++;
    starts[targets[edge] + 1]++;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];

  const cursors = starts.slice();
  // Each entry has its neighbour beside its edge, as looking that up later would wait for memory.
  const unsorted = new Int32Array(4 * sources.length);
  for (let edge = 0; edge < sources.length; edge++) {
    const forward = 2 * cursors[sources[edge]]++;
    const backward = 2 * cursors[targets[edge]]++;
    unsorted[forward] = unsorted[backward] = edge;
    unsorted[forward + 1] = targets[edge];
    unsorted[backward + 1] = sources[edge];
  }

  cursors.set(starts);
  const edges = new Int32Array(2 * sources.length);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      const neighbour = unsorted[2 * entry + 1];
      edges[cursors[neighbour]++] = unsorted[2 * entry];
    }
  }
  return { starts, edges };
}

/**
 * Whether no edge is a loop, and no two join the same vertices. Each edge is listed only at its
 * lesser end, so this takes a fraction of the time that the rows take.
 */
export function isSimple(vertexCount: number, sources: Int32Array, targets: Int32Array): boolean {
  const starts = new Int32Array(vertexCount + 2);
  for (let edge = 0; edge < sources.length; edge++)
    starts[Math.min(sources[edge], targets[edge]) + 2]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 2] += starts[vertex + 1];
  const greaterEnds = new Int32Array(sources.length);
  for (let edge = 0; edge < sources.length; edge++) {
    const lesser = Math.min(sources[edge], targets[edge]);
    greaterEnds[starts[lesser + 1]++] = sources[edge] ^ targets[edge] ^ lesser;
  }

  const seenFrom = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    seenFrom[vertex] = vertex;
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      if (seenFrom[greaterEnds[entry]] === vertex) return false;
      seenFrom[greaterEnds[entry]] = vertex;
    }
  }
  return true;
}
