/**
 * The graph of one solve: a list of edges, and the same in compressed rows.
 *
 * Edge `e` has two arcs: `2e` leaves its source and `2e + 1` its target, so `arc ^ 1` reverses one.
 * Weights are twice the units that they were given in, which keeps the duals whole.
 */
export class Adjacency {
  vertexCount = 0;
  edgeCount = 0;
  /** The vertices from this on must stay matched, and their duals may be negative. */
  optionalCount = 0;
  /** Per arc: the vertex that it leaves. It enters `tails[arc ^ 1]`. */
  readonly tails: Int32Array;
  /** Per edge. */
  readonly edgeWeights: Float64Array;
  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** Per entry: the arc. */
  readonly arcs: Int32Array;
  /** Per entry: the vertex that the arc enters. */
  readonly heads: Int32Array;
  /** Per entry. */
  readonly weights: Float64Array;
  readonly #degrees: Int32Array;

  constructor(maxVertices: number, maxEdges: number) {
    this.tails = new Int32Array(2 * maxEdges);
    this.edgeWeights = new Float64Array(maxEdges);
    this.starts = new Int32Array(maxVertices + 1);
    this.#degrees = new Int32Array(maxVertices);
    this.arcs = new Int32Array(2 * maxEdges);
    this.heads = new Int32Array(2 * maxEdges);
    this.weights = new Float64Array(2 * maxEdges);
  }

  /** What one pass over the graph costs, in vertices and arcs. */
  get size(): number {
    return this.vertexCount + 2 * this.edgeCount;
  }

  /** Starts a graph with no edges. */
  reset(vertexCount: number, optionalCount: number): void {
    this.vertexCount = vertexCount;
    this.optionalCount = optionalCount;
    this.edgeCount = 0;
    this.#degrees.fill(0, 0, vertexCount);
  }

  /** Returns the new edge. It is in no row until `fillRows`. */
  add(source: number, target: number, units: number): number {
    const edge = this.edgeCount++;
    this.tails[2 * edge] = source;
    this.tails[2 * edge + 1] = target;
    this.edgeWeights[edge] = 2 * units;
    this.#degrees[source]++;
    this.#degrees[target]++;
    return edge;
  }

  fillRows(): void {
    const { vertexCount, edgeCount, tails, edgeWeights, starts, arcs, heads, weights } = this;
    for (let vertex = 0, end = 0; vertex < vertexCount; vertex++) {
      end += this.#degrees[vertex];
      starts[vertex] = end;
    }
    starts[vertexCount] = 2 * edgeCount;

    // Each start now marks its row's end, and moves to the row's beginning as the row fills.
    for (let edge = edgeCount - 1; edge >= 0; edge--) {
      const source = tails[2 * edge];
      const target = tails[2 * edge + 1];
      const forward = --starts[source];
      const backward = --starts[target];
      arcs[forward] = 2 * edge;
      arcs[backward] = 2 * edge + 1;
      heads[forward] = target;
      heads[backward] = source;
      weights[forward] = edgeWeights[edge];
      weights[backward] = edgeWeights[edge];
    }
  }
}
