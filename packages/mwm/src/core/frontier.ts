import type { Adjacency } from "./adjacency.js";
import type { Blossoms } from "./blossoms.js";
import { type Forest, OUTER } from "./forest.js";

/**
 * For each vertex that is not outer, its best arc from an outer vertex in the current search. If
 * that arc's tree has been felled since, its reach is still a lower bound, and is renewed when due.
 *
 * When an inner blossom expands, each child that leaves the tree needs the best arc into any of its
 * vertices. Visiting them all would cost O(n) per expansion and O(n^3) in all. Instead a blossom
 * is laid out in consecutive slots when first asked about. The blossoms inside it are then ranges
 * of slots, and a tournament tree over the slots finds a range's best in O(log n).
 */
export class Frontier {
  /** Per vertex: adding its dual gives the time at which its best arc gets tight. */
  readonly reaches: Float64Array;
  /** Per vertex: that arc, or -1 if it has had none in this search. */
  readonly arcs: Int32Array;
  readonly #adjacency: Adjacency;
  readonly #blossoms: Blossoms;
  readonly #forest: Forest;
  /** The vertices that have had an arc. */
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

  constructor(adjacency: Adjacency, blossoms: Blossoms, forest: Forest) {
    const { vertexCount } = blossoms;
    this.#adjacency = adjacency;
    this.#blossoms = blossoms;
    this.#forest = forest;
    this.reaches = new Float64Array(vertexCount).fill(Infinity);
    this.arcs = new Int32Array(vertexCount).fill(-1);
    this.#reached = new Int32Array(vertexCount);
    this.#leaves = new Int32Array(vertexCount);
    this.#laidOut = new Int32Array(vertexCount);
    this.#laidOutDuals = new Float64Array(vertexCount);
    this.#keys = new Float64Array(2 * vertexCount).fill(Infinity);
    this.#winners = new Int32Array(2 * vertexCount);
  }

  /** Records an arc whose reach is less than the vertex's. */
  improve(vertex: number, reach: number, arc: number): void {
    if (this.arcs[vertex] === -1) this.#reached[this.#reachedCount++] = vertex;
    this.reaches[vertex] = reach;
    this.arcs[vertex] = arc;
    if (this.#slotCount > 0 && this.#leaves[vertex] !== 0) this.#promote(vertex);
  }

  /** When the best arc into an unlabelled vertex gets tight. */
  tightTime(vertex: number): number {
    return this.reaches[vertex] + this.#blossoms.dualOf(vertex);
  }

  /** Looks for a vertex's best arc anew. */
  renew(vertex: number): void {
    const { starts, arcs, heads, weights } = this.#adjacency;
    const blossoms = this.#blossoms;
    const { labels } = this.#forest;
    this.reaches[vertex] = Infinity;
    if (this.#leaves[vertex] !== 0) this.#demote(vertex);
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      if (labels[blossoms.leaders[heads[entry]]] !== OUTER) continue;
      const reach = blossoms.dualOf(heads[entry]) - weights[entry];
      if (reach < this.reaches[vertex]) this.improve(vertex, reach, arcs[entry] ^ 1);
    }
  }

  /** For a vertex that has been in a tree, and so may be in other blossoms than were laid out. */
  dropSlot(vertex: number): void {
    this.#leaves[vertex] = 0;
  }

  /** The vertex of an unlabelled node whose arc gets tight first, or -1 if none has an arc. */
  nearest(node: number): number {
    const { vertexCount, firstVertices, sizes } = this.#blossoms;
    if (node < vertexCount) return this.reaches[node] === Infinity ? -1 : node;
    if (this.#leaves[firstVertices[node]] === 0) this.#layOut(node);

    const keys = this.#keys;
    // Node 0 is unused, so its key stays infinite.
    let best = 0;
    let low = this.#leaves[firstVertices[node]];
    for (let high = low + sizes[node]; low < high; low = (low + 1) >> 1, high >>= 1) {
      if (low & 1) best = this.#better(best, low);
      if (high & 1) best = this.#better(best, high - 1);
    }
    return keys[best] === Infinity ? -1 : this.#winners[best];
  }

  /** Forgets the search, in time proportional to what it recorded. */
  clear(): void {
    while (this.#reachedCount > 0) {
      const vertex = this.#reached[--this.#reachedCount];
      this.reaches[vertex] = Infinity;
      this.arcs[vertex] = -1;
    }
    this.#clearSlots();
  }

  #clearSlots(): void {
    const keys = this.#keys;
    while (this.#slotCount > 0) {
      this.#leaves[this.#laidOut[--this.#slotCount]] = 0;
      const leaf = this.#blossoms.vertexCount + this.#slotCount;
      for (let node = leaf; keys[node] < Infinity; node >>= 1) keys[node] = Infinity;
    }
  }

  #layOut(blossom: number): void {
    const blossoms = this.#blossoms;
    if (this.#slotCount + blossoms.sizes[blossom] > blossoms.vertexCount) this.#clearSlots();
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
    const leaf = this.#leaves[vertex];
    this.#keys[leaf] = this.reaches[vertex] + this.#laidOutDuals[vertex];
    this.#winners[leaf] = vertex;
    for (let node = leaf >> 1; node > 0 && this.#better(node, leaf) === leaf; node >>= 1) {
      this.#keys[node] = this.#keys[leaf];
      this.#winners[node] = vertex;
    }
  }

  #demote(vertex: number): void {
    this.#keys[this.#leaves[vertex]] = Infinity;
    for (let node = this.#leaves[vertex] >> 1; node > 0; node >>= 1) {
      const best = this.#better(2 * node, 2 * node + 1);
      this.#keys[node] = this.#keys[best];
      this.#winners[node] = this.#winners[best];
    }
  }

  /** Ties go to the lesser vertex, so that the answer does not depend on where the slots lie. */
  #better(first: number, second: number): number {
    const keys = this.#keys;
    if (keys[first] !== keys[second]) return keys[first] < keys[second] ? first : second;
    return this.#winners[first] <= this.#winners[second] ? first : second;
  }
}
