import type { EdgeList } from "../edge-list.js";

/**
 * The edges that take part in one solve, in compressed rows.
 *
 * Edge `e` has two arcs: `2e` leaves its source and `2e + 1` its target, so `arc ^ 1` reverses one.
 */
export class Adjacency {
  /** The vertices below this take part. */
  vertexCount: number;
  /** The vertices from this on must stay matched, and their duals may be negative. */
  optionalCount: number;
  /** The vertex that each arc leaves, loaded or not. It enters `tails[arc ^ 1]`. */
  readonly tails: Int32Array;
  /** Per edge, loaded or not: its weight in units. */
  readonly units: Float64Array;
  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** Per entry: the arc. */
  readonly arcs: Int32Array;
  /** Per entry: the vertex that the arc enters. */
  readonly heads: Int32Array;
  /** Per entry: twice the weight in units, which keeps the duals whole. */
  readonly weights: Float64Array;

  constructor(vertexCount: number, units: Float64Array) {
    this.vertexCount = vertexCount;
    this.optionalCount = vertexCount;
    this.tails = new Int32Array(2 * units.length);
    this.units = units;
    this.starts = new Int32Array(vertexCount + 1);
    this.arcs = new Int32Array(2 * units.length);
    this.heads = new Int32Array(2 * units.length);
    this.weights = new Float64Array(2 * units.length);
  }

  define(edge: number, source: number, target: number): void {
    this.tails[2 * edge] = source;
    this.tails[2 * edge + 1] = target;
  }

  /** Fills the rows with the listed edges. */
  load({ edges, count }: EdgeList): void {
    const { vertexCount, tails, units, starts, arcs, heads, weights } = this;
    starts.fill(0, 0, vertexCount + 1);
    for (let index = 0; index < count; index++) {
      starts[tails[2 * edges[index]]]++;
      starts[tails[2 * edges[index] + 1]]++;
    }
    for (let vertex = 1; vertex <= vertexCount; vertex++) starts[vertex] += starts[vertex - 1];

    // Each start now marks its row's end, and moves to the row's beginning as the row fills.
    for (let index = count - 1; index >= 0; index--) {
      const edge = edges[index];
      const weight = 2 * units[edge];
      for (let arc = 2 * edge; arc < 2 * edge + 2; arc++) {
        const entry = --starts[tails[arc]];
        arcs[entry] = arc;
        heads[entry] = tails[arc ^ 1];
        weights[entry] = weight;
      }
    }
  }
}
