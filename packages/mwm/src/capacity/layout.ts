import type { Graph } from "@stochmatch/graph";
import type { EdgeList } from "../edge-list.js";

/** One augmenting path passes a vertex at most twice, and two seats must be left to spare. */
const FIRST_OPEN_COUNT = 6;

/**
 * Numbers the vertices of a gadget: first the seats, then the ends. The `i`-th listed edge has the
 * ends `2i` at its source and `2i + 1` at its target, counted from `seatCount`.
 *
 * A vertex whose capacity is no limit has a private seat for each of its ends, and none open.
 */
export class Layout {
  seatCount = 0;
  /** Vertex `v` owns the seats from `seatStarts[v]` up to `seatStarts[v + 1]`. */
  readonly seatStarts: Int32Array;
  /** Per vertex: how many of its first seats, and of its ends of least rank, are open. */
  readonly openCounts: Int32Array;
  /** Per end: its place among its vertex's. Used edges come first, and sit in the seat of that rank. */
  readonly ranks: Int32Array;
  readonly #graph: Graph;
  readonly #capacities: Int32Array;
  /** Per vertex: how many ends it has, and how many of them are seated. */
  readonly #degrees: Int32Array;
  readonly #loads: Int32Array;
  /** Scratch, per edge: 1 if it is used. */
  readonly #isUsed: Uint8Array;

  constructor(graph: Graph, capacities: Int32Array) {
    const { vertexCount, edgeCount } = graph;
    this.#graph = graph;
    this.#capacities = capacities;
    this.seatStarts = new Int32Array(vertexCount + 1);
    this.openCounts = new Int32Array(vertexCount);
    this.ranks = new Int32Array(2 * edgeCount);
    this.#degrees = new Int32Array(vertexCount);
    this.#loads = new Int32Array(vertexCount);
    this.#isUsed = new Uint8Array(edgeCount);
  }

  arrange(listed: EdgeList, matched: EdgeList): void {
    const { seatStarts } = this;
    this.#degrees.fill(0);
    for (let index = 0; index < matched.count; index++) this.#isUsed[matched.edges[index]] = 1;
    this.#rankEnds(listed, 1);
    this.#loads.set(this.#degrees);
    this.#rankEnds(listed, 0);
    for (let index = 0; index < matched.count; index++) this.#isUsed[matched.edges[index]] = 0;

    for (let vertex = 0; vertex < this.#graph.vertexCount; vertex++) {
      const seats = Math.min(this.#capacities[vertex], this.#degrees[vertex]);
      seatStarts[vertex + 1] = seatStarts[vertex] + seats;
      this.openCounts[vertex] = this.isLimited(vertex) ? Math.min(seats, FIRST_OPEN_COUNT) : 0;
    }
    this.seatCount = seatStarts[this.#graph.vertexCount];
  }

  isLimited(vertex: number): boolean {
    return this.#capacities[vertex] < this.#degrees[vertex];
  }

  isSeated(end: number, vertex: number): boolean {
    return this.ranks[end] < this.#loads[vertex];
  }

  openMore(vertex: number): void {
    this.openCounts[vertex] = Math.min(4 * this.openCounts[vertex], this.#capacities[vertex]);
  }

  /** The gadget has at most this many links. */
  linkLimit(): number {
    let links = 0;
    for (let vertex = 0; vertex < this.#graph.vertexCount; vertex++) {
      const open = this.openCounts[vertex];
      const closed = this.seatStarts[vertex + 1] - this.seatStarts[vertex] - open;
      links += (open + 0.5) * this.#degrees[vertex] + (open + 1) * closed;
    }
    return links;
  }

  #rankEnds({ edges, count }: EdgeList, isUsed: 0 | 1): void {
    const { sources, targets } = this.#graph;
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      if (this.#isUsed[edge] !== isUsed) continue;
      this.ranks[2 * index] = this.#degrees[sources[edge]]++;
      this.ranks[2 * index + 1] = this.#degrees[targets[edge]]++;
    }
  }
}
