import type { Graph } from "@stochmatch/graph";
import type { Duals } from "./certificate.js";
import type { EdgeList } from "./edge-list.js";
import type { Optimizer } from "./optimizer.js";

/** Peeling goes on while a round leaves at most this share of the edges. */
const WORTHWHILE_SHARE = 0.8;

/**
 * Solves the trees that hang from a graph in O(n + m), and leaves a kernel for the searches.
 *
 * A leaf is taken away, and its edge becomes a fallback for its neighbour: what that vertex gains if
 * it finds no other mate. Any other edge is then worth its weight less the fallbacks of its ends. One
 * that is worth nothing goes too, which makes new leaves. A fallback is part of its vertex's dual.
 */
export class Peeling {
  readonly #graph: Graph;
  readonly #units: Float64Array;
  /** Per vertex: its fallback in units and, if that is positive, the edge that gives it. */
  readonly #fallbacks: Float64Array;
  readonly #fallbackEdges: Int32Array;
  /** Per vertex: how many edges it has left, and their exclusive or, which for a leaf is its edge. */
  readonly #degrees: Int32Array;
  readonly #edgeSums: Int32Array;
  /** The leaves that gave a fallback, in the order of peeling, each followed by its edge. */
  readonly #peeled: Int32Array;
  #peeledEnd = 0;
  /** Per vertex: its number in the kernel, or -1. */
  readonly #numbers: Int32Array;
  readonly #isMatched: Uint8Array;

  constructor(graph: Graph, units: Float64Array) {
    const { vertexCount } = graph;
    this.#graph = graph;
    this.#units = units;
    this.#fallbacks = new Float64Array(vertexCount);
    this.#fallbackEdges = new Int32Array(vertexCount);
    this.#degrees = new Int32Array(vertexCount);
    this.#edgeSums = new Int32Array(vertexCount);
    this.#peeled = new Int32Array(2 * vertexCount);
    this.#numbers = new Int32Array(vertexCount);
    this.#isMatched = new Uint8Array(vertexCount);
  }

  /** Leaves in `listed` the edges of the kernel, and gives them to `optimizer` in the same order. */
  peel(listed: EdgeList, optimizer: Optimizer): void {
    this.#fallbacks.fill(0);
    this.#peeledEnd = 0;
    for (let isWorthwhile = true; isWorthwhile; ) {
      const before = listed.count;
      this.#countEdges(listed);
      if (!this.#peelLeaves()) break;
      this.#dropWorthless(listed);
      isWorthwhile = listed.count <= WORTHWHILE_SHARE * before;
    }
    this.#loadKernel(listed, optimizer);
  }

  /** Adds to the kernel's matching the fallbacks of the vertices that are left without a mate. */
  complete(matched: EdgeList): void {
    if (this.#peeledEnd === 0) return;
    const { sources, targets } = this.#graph;
    const isMatched = this.#isMatched.fill(0);
    for (let index = 0; index < matched.count; index++) {
      isMatched[sources[matched.edges[index]]] = 1;
      isMatched[targets[matched.edges[index]]] = 1;
    }
    for (let index = this.#peeledEnd - 2; index >= 0; index -= 2) {
      const leaf = this.#peeled[index];
      const edge = this.#peeled[index + 1];
      const parent = sources[edge] ^ targets[edge] ^ leaf;
      if (isMatched[parent] === 1 || this.#fallbackEdges[parent] !== edge) continue;
      isMatched[leaf] = 1;
      matched.push(edge);
    }
  }

  /** Restates the kernel's duals for the whole graph. */
  completeDuals({ vertexDuals, blossoms }: Duals): Duals {
    const numbers = Array.from(this.#numbers);
    const vertices = [...numbers.keys()].filter((vertex) => numbers[vertex] !== -1);
    return {
      vertexDuals: numbers.map(
        (number, vertex) => 2 * this.#fallbacks[vertex] + (number === -1 ? 0 : vertexDuals[number]),
      ),
      blossoms: blossoms.map((set) => ({
        ...set,
        vertices: set.vertices.map((number) => vertices[number]),
      })),
    };
  }

  #countEdges({ edges, count }: EdgeList): void {
    const { sources, targets } = this.#graph;
    const degrees = this.#degrees.fill(0);
    const edgeSums = this.#edgeSums.fill(0);
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      degrees[sources[edge]]++;
      degrees[targets[edge]]++;
      edgeSums[sources[edge]] ^= edge;
      edgeSums[targets[edge]] ^= edge;
    }
  }

  /** Returns whether there were any. */
  #peelLeaves(): boolean {
    const { vertexCount, sources, targets } = this.#graph;
    const degrees = this.#degrees;
    const fallbacks = this.#fallbacks;
    const peeled = this.#peeled;
    let end = this.#peeledEnd;
    let hasLeaves = false;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let leaf = vertex; degrees[leaf] === 1; ) {
        const edge = this.#edgeSums[leaf];
        const parent = sources[edge] ^ targets[edge] ^ leaf;
        hasLeaves = true;
        degrees[leaf] = 0;
        degrees[parent]--;
        this.#edgeSums[parent] ^= edge;
        const gain = this.#units[edge] - fallbacks[leaf];
        // An edge that is no fallback even now will never be matched, and need not be remembered.
        if (gain > fallbacks[parent]) {
          fallbacks[parent] = gain;
          this.#fallbackEdges[parent] = edge;
          peeled[end++] = leaf;
          peeled[end++] = edge;
        }
        leaf = parent;
      }
    }
    this.#peeledEnd = end;
    return hasLeaves;
  }

  #dropWorthless(listed: EdgeList): void {
    const { sources, targets } = this.#graph;
    const { edges, count } = listed;
    const fallbacks = this.#fallbacks;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      edges[kept] = edge;
      // A peeled edge is among the worthless: its ends' fallbacks cover it.
      kept += +(this.#units[edge] > fallbacks[sources[edge]] + fallbacks[targets[edge]]);
    }
    listed.count = kept;
  }

  #loadKernel({ edges, count }: EdgeList, optimizer: Optimizer): void {
    const { vertexCount, sources, targets } = this.#graph;
    const fallbacks = this.#fallbacks;
    const numbers = this.#numbers;
    let kernelSize = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      numbers[vertex] = count > 0 && this.#degrees[vertex] > 0 ? kernelSize++ : -1;
    }
    optimizer.reset(kernelSize);
    for (let index = 0; index < count; index++) {
      const edge = edges[index];
      const source = sources[edge];
      const target = targets[edge];
      const worth = this.#units[edge] - fallbacks[source] - fallbacks[target];
      optimizer.adjacency.add(numbers[source], numbers[target], worth);
    }
  }
}
