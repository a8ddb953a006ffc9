import type { Graph } from "@stochmatch/graph";

const BANDS = 4096;

/**
 * The edges at each vertex, the most promising first. An edge's promise is its slack under
 * reference duals, which are half of each vertex's heaviest edge. Slacks are sorted only into
 * bands, which takes O(m). Weights are doubled, as they are in the search.
 */
export class RankedEdges {
  /** Per vertex: its reference dual. */
  readonly references: Float64Array;
  /** Vertex `v` owns the entries from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  readonly edges: Int32Array;
  readonly #graph: Graph;
  readonly #units: Float64Array;
  readonly #bandWidth: number;

  constructor(graph: Graph, units: Float64Array) {
    const { vertexCount, edgeCount, sources, targets } = graph;
    this.#graph = graph;
    this.#units = units;
    this.references = heaviestAtEachVertex(graph, units);
    this.#bandWidth = Math.floor(this.#largestSlack() / BANDS) + 1;
    this.starts = new Int32Array(vertexCount + 1);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.starts[vertex + 1] = this.starts[vertex] + graph.degree(vertex);
    }
    this.edges = new Int32Array(2 * edgeCount);
    const cursors = this.starts.slice();
    const sorted = this.#sortByBand();
    for (let index = 0; index < edgeCount; index++) {
      const edge = sorted[index];
      this.edges[cursors[sources[edge]]++] = edge;
      this.edges[cursors[targets[edge]]++] = edge;
    }
  }

  /** No later edge of the same row has a smaller reference slack than this. */
  slackFloor(edge: number): number {
    return this.#units[edge] > 0 ? this.#bandOf(edge) * this.#bandWidth : Infinity;
  }

  #slackOf(edge: number): number {
    const { sources, targets } = this.#graph;
    return this.references[sources[edge]] + this.references[targets[edge]] - 2 * this.#units[edge];
  }

  /** Worthless edges come last, in a band of their own. */
  #bandOf(edge: number): number {
    return this.#units[edge] > 0 ? Math.floor(this.#slackOf(edge) / this.#bandWidth) : BANDS;
  }

  #largestSlack(): number {
    let largest = 0;
    for (let edge = 0; edge < this.#units.length; edge++) {
      if (this.#units[edge] > 0) largest = Math.max(largest, this.#slackOf(edge));
    }
    return largest;
  }

  /** Within a band the order is scattered, or under ties every vertex would favour the same few. */
  #sortByBand(): Int32Array {
    const { edgeCount } = this.#graph;
    const bands = new Uint16Array(edgeCount);
    const cursors = new Int32Array(BANDS + 2);
    for (let edge = 0; edge < edgeCount; edge++) {
      bands[edge] = this.#bandOf(edge);
      cursors[bands[edge] + 1]++;
    }
    for (let band = 0; band <= BANDS; band++) cursors[band + 1] += cursors[band];

    // A full-period congruential generator visits each number below a power of two once.
    const mask = 2 ** Math.ceil(Math.log2(edgeCount)) - 1;
    const sorted = new Int32Array(edgeCount);
    for (let step = 0, edge = 0; step <= mask; step++) {
      edge = (Math.imul(edge, 0x2c9277b5) + 0x3c6ef35f) & mask;
      if (edge < edgeCount) sorted[cursors[bands[edge]]++] = edge;
    }
    return sorted;
  }
}

function heaviestAtEachVertex(
  { vertexCount, sources, targets }: Graph,
  units: Float64Array,
): Float64Array {
  const heaviest = new Float64Array(vertexCount);
  for (let edge = 0; edge < units.length; edge++) {
    if (units[edge] > heaviest[sources[edge]]) heaviest[sources[edge]] = units[edge];
    if (units[edge] > heaviest[targets[edge]]) heaviest[targets[edge]] = units[edge];
  }
  return heaviest;
}
