import type { Blossoms } from "./blossoms.js";

/**
 * For each vertex that is not outer, its best arc from an outer vertex in the current search.
 *
 * When an inner blossom expands, each child that leaves the tree needs the best arc into any of its
 * vertices. Visiting them all would cost O(n) per expansion and O(n^3) in all. Instead a blossom
 * is laid out in consecutive slots when first asked about. The blossoms inside it are then ranges
 * of slots, and a tournament tree over the slots finds a range's best in O(log n).
 */
export class Frontier {
  /** Per vertex: adding its dual gives the time at which its best arc gets tight. */
  readonly reaches: Float64Array;
  /** Per vertex: that arc. */
  readonly arcs: Int32Array;
  readonly #blossoms: Blossoms;
  /** The vertices whose reach is finite. */
  readonly #reached: Int32Array;
  #reachedCount = 0;

  /** Per vertex: its leaf in the tournament, or 0. Leaves run from n, and node 1 is the root. */
  readonly #leaves: Int32Array;
  /** Per slot: its vertex. */
  readonly #laidOut: Int32Array;
  #slotCount = 0;
  /** Per vertex: its dual when laid out. Those of one blossom move together, keeping their order. */
  readonly #laidOutDuals: Float64Array;
  /** Per tournament node: the least key below it, and whose it is. */
  readonly #keys: Float64Array;
  readonly #winners: Int32Array;

  constructor(blossoms: Blossoms) {
    const { vertexCount } = blossoms;
    this.#blossoms = blossoms;
    this.reaches = new Float64Array(vertexCount).fill(Infinity);
    this.arcs = new Int32Array(vertexCount);
    this.#reached = new Int32Array(vertexCount);
    this.#leaves = new Int32Array(vertexCount);
    this.#laidOut = new Int32Array(vertexCount);
    this.#laidOutDuals = new Float64Array(vertexCount);
    this.#keys = new Float64Array(2 * vertexCount).fill(Infinity);
    this.#winners = new Int32Array(2 * vertexCount);
  }

  /** Records an arc whose reach is less than the vertex's. */
  improve(vertex: number, reach: number, arc: number): void {
    if (this.reaches[vertex] === Infinity) this.#reached[this.#reachedCount++] = vertex;
    this.reaches[vertex] = reach;
    this.arcs[vertex] = arc;
    if (this.#slotCount > 0 && this.#leaves[vertex] !== 0) this.#promote(vertex);
  }

  /** The vertex of a node outside the tree whose arc gets tight first, or -1 if none has an arc. */
  nearest(node: number): number {
    const { vertexCount, firstVertices, sizes } = this.#blossoms;
    if (node < vertexCount) return this.reaches[node] === Infinity ? -1 : node;
    if (this.#leaves[firstVertices[node]] === 0) this.#layOut(node);

    const keys = this.#keys;
    // Node 0 is unused, so its key stays infinite.
    let best = 0;
    let low = this.#leaves[firstVertices[node]];
    for (let high = low + sizes[node]; low < high; low = (low + 1) >> 1, high >>= 1) {
      if (low & 1 && keys[low] < keys[best]) best = low;
      if (high & 1 && keys[high - 1] < keys[best]) best = high - 1;
    }
    return best === 0 ? -1 : this.#winners[best];
  }

  /** Forgets the search, in time proportional to what it recorded. */
  clear(): void {
    const keys = this.#keys;
    while (this.#reachedCount > 0) this.reaches[this.#reached[--this.#reachedCount]] = Infinity;
    while (this.#slotCount > 0) {
      const vertex = this.#laidOut[--this.#slotCount];
      for (let node = this.#leaves[vertex]; keys[node] < Infinity; node >>= 1) {
        keys[node] = Infinity;
      }
      this.#leaves[vertex] = 0;
    }
  }

  #layOut(blossom: number): void {
    const blossoms = this.#blossoms;
    let vertex = blossoms.firstVertices[blossom];
    for (let left = blossoms.sizes[blossom]; left > 0; left--) {
      this.#leaves[vertex] = blossoms.vertexCount + this.#slotCount;
      this.#laidOut[this.#slotCount++] = vertex;
      this.#laidOutDuals[vertex] = blossoms.dualOf(vertex);
      this.#promote(vertex);
      vertex = blossoms.nextVertices[vertex];
    }
  }

  #promote(vertex: number): void {
    const key = this.reaches[vertex] + this.#laidOutDuals[vertex];
    for (let node = this.#leaves[vertex]; node > 0 && key < this.#keys[node]; node >>= 1) {
      this.#keys[node] = key;
      this.#winners[node] = vertex;
    }
  }
}
