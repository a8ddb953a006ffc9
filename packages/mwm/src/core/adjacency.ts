import type { EdgeSubset, Graph } from "@stochmatch/graph";

/**
 * The edges that take part in one solve, in compressed rows.
 *
 * Edge `e` has two arcs: `2e` leaves its source and `2e + 1` its target, so `arc ^ 1` reverses one.
 */
export class Adjacency {
  /** The vertex that each arc of the whole graph leaves. It enters `tails[arc ^ 1]`. */
  readonly tails: Int32Array;
  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** Per entry: the arc. */
  readonly arcs: Int32Array;
  /** Per entry: the vertex that the arc enters. */
  readonly heads: Int32Array;
  /** Per entry: twice the weight in units, which keeps the duals whole. */
  readonly weights: Float64Array;
  readonly #units: Float64Array;
  /** Scratch: the edges being loaded. */
  readonly #edges: Int32Array;

  constructor(graph: Graph, units: Float64Array) {
    const { vertexCount, edgeCount, sources, targets } = graph;
    this.tails = new Int32Array(2 * edgeCount);
    for (let edge = 0; edge < edgeCount; edge++) {
      this.tails[2 * edge] = sources[edge];
      this.tails[2 * edge + 1] = targets[edge];
    }
    this.starts = new Int32Array(vertexCount + 1);
    this.arcs = new Int32Array(2 * edgeCount);
    this.heads = new Int32Array(2 * edgeCount);
    this.weights = new Float64Array(2 * edgeCount);
    this.#units = units;
    this.#edges = new Int32Array(edgeCount);
  }

  /** Fills the rows with the edges of `present`, or with all, that have a positive weight. */
  load(present: EdgeSubset | undefined): void {
    const { tails, starts, arcs, heads, weights } = this;
    const units = this.#units;
    const edges = this.#edges;
    const count = this.#listEdges(present);

    starts.fill(0);
    for (let index = 0; index < count; index++) {
      starts[tails[2 * edges[index]]]++;
      starts[tails[2 * edges[index] + 1]]++;
    }
    for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];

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

  #listEdges(present: EdgeSubset | undefined): number {
    const units = this.#units;
    const edges = this.#edges;
    let count = 0;
    if (!present) {
      for (let edge = 0; edge < units.length; edge++) if (units[edge] > 0) edges[count++] = edge;
      return count;
    }
    const { words } = present;
    for (let index = 0; index < words.length; index++) {
      for (let word = words[index]; word !== 0; word &= word - 1) {
        const edge = (index << 5) + 31 - Math.clz32(word & -word);
        if (units[edge] > 0) edges[count++] = edge;
      }
    }
    return count;
  }
}
