/**
 * The edges at each vertex, in compressed rows. Many graphs are only solved, and never asked for
 * those, so each part is built at its first use.
 */
export class Incidence {
  readonly #vertexCount: number;
  readonly #sources: Int32Array;
  readonly #targets: Int32Array;
  #starts: Int32Array | undefined;
  #edges: Int32Array | undefined;

  constructor(vertexCount: number, sources: Int32Array, targets: Int32Array) {
    this.#vertexCount = vertexCount;
    this.#sources = sources;
    this.#targets = targets;
  }

  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. */
  get starts(): Int32Array {
    this.#starts ??= rowStarts(this.#vertexCount, this.#sources, this.#targets);
    return this.#starts;
  }

  /** Edge indices, each row ordered by the neighbour's index. */
  get edges(): Int32Array {
    this.#edges ??= fillRows(this.starts, this.#sources, this.#targets);
    return this.#edges;
  }
}

function rowStarts(vertexCount: number, sources: Int32Array, targets: Int32Array): Int32Array {
  const starts = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < sources.length; edge++) {
    starts[sources[edge] + 1]++;
    starts[targets[edge] + 1]++;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  return starts;
}

/** Takes O(n + m): one pass buckets the edges, and transposing that sorts them. */
function fillRows(starts: Int32Array, sources: Int32Array, targets: Int32Array): Int32Array {
  const vertexCount = starts.length - 1;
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
  return edges;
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
