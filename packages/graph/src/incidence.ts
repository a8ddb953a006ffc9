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
  const unsorted = new Int32Array(2 * sources.length);
  for (let edge = 0; edge < sources.length; edge++) {
    unsorted[cursors[sources[edge]]++] = edge;
    unsorted[cursors[targets[edge]]++] = edge;
  }

  cursors.set(starts);
  const edges = new Int32Array(unsorted.length);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      const edge = unsorted[entry];
      edges[cursors[sources[edge] ^ targets[edge] ^ vertex]++] = edge;
    }
  }
  return { starts, edges };
}
