import type { Graph } from "@stochmatch/graph";

/** A load that falls short of 1 by less than this is a rounding error, and needs no phantom. */
const NEGLIGIBLE = 1e-12;

/**
 * A fractional matching in compressed sparse rows. It may be padded with phantoms, which are
 * imaginary vertices and edges that bring every vertex's load up to 1.
 *
 * Padding adds a twin `n + v` of each vertex, a twin `m + e` of each edge with the same fraction,
 * and a link `2m + v` from each vertex to its twin that takes up the rest of its load.
 */
export class Network {
  readonly vertexCount: number;
  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. A link comes last. */
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly edges: Int32Array;
  readonly fractions: Float64Array;

  constructor(graph: Graph, fractions: ArrayLike<number>, isPadded: boolean) {
    const { vertexCount: n, edgeCount: m } = graph;
    const half = 2 * m + (isPadded ? n : 0);
    const capacity = isPadded ? 2 * half : half;
    this.vertexCount = isPadded ? 2 * n : n;
    this.starts = new Int32Array(this.vertexCount + 1);
    this.neighbours = new Int32Array(capacity);
    this.edges = new Int32Array(capacity);
    this.fractions = new Float64Array(capacity);

    let entry = 0;
    const add = (neighbour: number, edge: number, fraction: number): void => {
      this.neighbours[entry] = neighbour;
      this.edges[entry] = edge;
      this.fractions[entry++] = fraction;
    };
    for (let vertex = 0; vertex < n; vertex++) {
      const incident = graph.incidentEdges(vertex);
      let room = 1;
      for (let index = 0; index < incident.length; index++) {
        const edge = incident[index];
        add(graph.opposite(edge, vertex), edge, fractions[edge]);
        room -= fractions[edge];
      }
      if (isPadded && room > NEGLIGIBLE) add(n + vertex, 2 * m + vertex, room);
      this.starts[vertex + 1] = entry;
    }
    for (let vertex = 0; isPadded && vertex < n; vertex++) {
      for (let real = this.starts[vertex]; real < this.starts[vertex + 1]; real++) {
        const isLink = this.edges[real] >= 2 * m;
        const neighbour = isLink ? vertex : n + this.neighbours[real];
        add(neighbour, this.edges[real] + (isLink ? 0 : m), this.fractions[real]);
      }
      this.starts[n + vertex + 1] = entry;
    }
  }

  /**
   * Picks an entry of `vertex` with probability equal to its fraction, given a uniform `draw`.
   * Returns -1 with the remaining probability.
   */
  pick(vertex: number, draw: number): number {
    let rest = draw;
    for (let entry = this.starts[vertex]; entry < this.starts[vertex + 1]; entry++) {
      rest -= this.fractions[entry];
      if (rest < 0) return entry;
    }
    return -1;
  }

  /** Σ term(z) over the edges from `vertex` to neighbours that have arrived. */
  sumOverArrived(vertex: number, arrived: Uint8Array, term: (fraction: number) => number): number {
    let sum = 0;
    for (let entry = this.starts[vertex]; entry < this.starts[vertex + 1]; entry++) {
      if (arrived[this.neighbours[entry]]) sum += term(this.fractions[entry]);
    }
    return sum;
  }
}
