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
  /** Per edge. Worthless edges come last, in a band of their own. */
  readonly #bands: Uint16Array;
  readonly #bandWidth: number;

  constructor(graph: Graph, units: Float64Array) {
    this.references = heaviestAtEachVertex(graph, units);
    this.#bandWidth = Math.floor(largestSlack(graph, units, this.references) / BANDS) + 1;
    this.#bands = toBands(graph, units, this.references, this.#bandWidth);
    this.starts = new Int32Array(graph.vertexCount + 1);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      this.starts[vertex + 1] = this.starts[vertex] + graph.degree(vertex);
    }
    this.edges = toRows(graph, sortByBand(this.#bands), this.starts.slice());
  }

  /** No later edge of the same row has a smaller reference slack than this. */
  slackFloor(edge: number): number {
    return this.#bands[edge] < BANDS ? this.#bands[edge] * this.#bandWidth : Infinity;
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

function largestSlack(
  { sources, targets }: Graph,
  units: Float64Array,
  references: Float64Array,
): number {
  let largest = 0;
  for (let edge = 0; edge < units.length; edge++) {
    const slack = references[sources[edge]] + references[targets[edge]] - 2 * units[edge];
    if (slack > largest && units[edge] > 0) largest = slack;
  }
  return largest;
}

function toBands(
  { sources, targets }: Graph,
  units: Float64Array,
  references: Float64Array,
  width: number,
): Uint16Array {
  const bands = new Uint16Array(units.length);
  for (let edge = 0; edge < units.length; edge++) {
    const slack = references[sources[edge]] + references[targets[edge]] - 2 * units[edge];
    bands[edge] = units[edge] > 0 ? slack / width : BANDS;
  }
  return bands;
}

/** Within a band the order is scattered, or under ties every vertex would favour the same few. */
function sortByBand(bands: Uint16Array): Int32Array {
  const cursors = new Int32Array(BANDS + 2);
  for (let edge = 0; edge < bands.length; edge++) cursors[bands[edge] + 1]++;
  for (let band = 0; band <= BANDS; band++) cursors[band + 1] += cursors[band];

  // A full-period congruential generator visits each number below a power of two once.
  const mask = -1 >>> Math.clz32(bands.length);
  const sorted = new Int32Array(bands.length);
  for (let step = 0, edge = 0; step <= mask; step++) {
    edge = (Math.imul(edge, 0x2c9277b5) + 0x3c6ef35f) & mask;
    if (edge < bands.length) sorted[cursors[bands[edge]]++] = edge;
  }
  return sorted;
}

function toRows({ sources, targets }: Graph, sorted: Int32Array, cursors: Int32Array): Int32Array {
  const edges = new Int32Array(2 * sorted.length);
  for (let index = 0; index < sorted.length; index++) {
    const edge = sorted[index];
    edges[cursors[sources[edge]]++] = edge;
    edges[cursors[targets[edge]]++] = edge;
  }
  return edges;
}
