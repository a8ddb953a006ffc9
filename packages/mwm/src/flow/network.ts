import { bipartition, type Graph } from "@stochmatch/graph";
import type { EdgeList } from "../edge-list.js";

/**
 * A matching with capacities as a flow, with its duals. Vertex `v` is the sender `v` and the
 * receiver `n + v`, and an arc carries at most one unit from a sender to a receiver.
 *
 * In a bipartite graph one side sends, and the best flow is the best matching. In any other graph
 * each edge has an arc either way, and half the best flow is the best fractional matching.
 *
 * A flow is best when a node of positive dual has no room, the duals at the ends of an arc that is
 * not taken add up to at least its weight, and those of an arc that is taken to at most its weight.
 */
export class Network {
  readonly vertexCount: number;
  readonly isBipartite: boolean;
  /** Per vertex: its capacity, but at most one more than its degree, which already never fills. */
  readonly capacities: Int32Array;
  /** Sender `v` owns the arcs from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  /** Per arc: its sender. */
  readonly tails: Int32Array;
  /** Per arc: its receiver. */
  readonly heads: Int32Array;
  /** Per arc: its weight in units. */
  readonly weights: Float64Array;
  /** Per arc: its edge. */
  readonly edges: Int32Array;
  /** Per arc: 1 if it carries a unit. */
  readonly taken: Uint8Array;
  /** Per node: how many more of its arcs may be taken. */
  readonly rooms: Int32Array;
  /** Per node. */
  readonly duals: Float64Array;
  readonly #graph: Graph;
  readonly #units: Float64Array;
  /** Per vertex: 1 if it sends. */
  readonly #sends: Uint8Array;

  constructor(graph: Graph, units: Float64Array, capacities: Float64Array) {
    const { vertexCount, edgeCount } = graph;
    const split = bipartition(graph);
    const arcCount = split.bipartite ? edgeCount : 2 * edgeCount;
    this.#graph = graph;
    this.#units = units;
    this.vertexCount = vertexCount;
    this.isBipartite = split.bipartite;
    this.capacities = Int32Array.from(capacities, (b, vertex) =>
      Math.min(b, graph.degree(vertex) + 1),
    );
    this.#sends = split.bipartite
      ? chooseSenders(graph, split.sides, this.capacities)
      : new Uint8Array(vertexCount).fill(1);
    this.starts = new Int32Array(vertexCount + 1);
    this.tails = new Int32Array(arcCount);
    this.heads = new Int32Array(arcCount);
    this.weights = new Float64Array(arcCount);
    this.edges = new Int32Array(arcCount);
    this.taken = new Uint8Array(arcCount);
    this.rooms = new Int32Array(2 * vertexCount);
    this.duals = new Float64Array(2 * vertexCount);
  }

  get arcCount(): number {
    return this.starts[this.vertexCount];
  }

  /** How many vertices have an arc to send along. */
  countSenders(): number {
    let count = 0;
    for (let vertex = 0; vertex < this.vertexCount; vertex++)
      if (this.starts[vertex + 1] > this.starts[vertex]) count++;
    return count;
  }

  /** Makes the arcs of the listed edges, with no flow and all duals 0. */
  load({ edges, count }: EdgeList): void {
    const { vertexCount, starts } = this;
    const { sources, targets } = this.#graph;
    const sends = this.#sends;
    starts.fill(0);
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      starts[sources[edge]] += sends[sources[edge]];
      starts[targets[edge]] += sends[targets[edge]];
    }
    for (let vertex = 1; vertex <= vertexCount; vertex++) starts[vertex] += starts[vertex - 1];
    for (let index = count - 1; index >= 0; index--) {
      const edge = edges[index];
      if (sends[sources[edge]]) this.#addArc(edge, sources[edge], targets[edge]);
      if (sends[targets[edge]]) this.#addArc(edge, targets[edge], sources[edge]);
    }
    this.clearFlow();
  }

  clearFlow(): void {
    this.taken.fill(0, 0, this.arcCount);
    this.rooms.set(this.capacities);
    this.rooms.set(this.capacities, this.vertexCount);
    this.duals.fill(0);
  }

  /** Twice the dual of a vertex in the best fractional matching. */
  doubledDual(vertex: number): number {
    const sum = this.duals[vertex] + this.duals[this.vertexCount + vertex];
    return this.isBipartite ? 2 * sum : sum;
  }

  #addArc(edge: number, from: number, to: number): void {
    const arc = --this.starts[from];
    this.tails[arc] = from;
    this.heads[arc] = this.vertexCount + to;
    this.weights[arc] = this.#units[edge];
    this.edges[arc] = edge;
  }
}

/** A sender's arcs are scanned once for each unit that it sends, so the cheaper side sends. */
function chooseSenders(graph: Graph, sides: Uint8Array, capacities: Int32Array): Uint8Array {
  const scans = [0, 0];
  sides.forEach((side, vertex) => {
    scans[side] += capacities[vertex] * graph.degree(vertex);
  });
  return scans[1] < scans[0] ? sides : sides.map((side) => 1 - side);
}
