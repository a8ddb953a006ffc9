import { StochmatchError, show } from "./errors.js";
import { checkEdge, type Graph } from "./graph.js";

/**
 * Some of a graph's edges, which need not be listed anywhere. An {@link EdgeSubset} is one.
 *
 * @category Examine a graph
 */
export interface EdgeFilter {
  /** Whether an edge is among them. The answer must not change while a solver is asking. */
  has(edge: number): boolean;
  /** Overwrites `subset` with them, if there is a faster way than to ask about each. */
  writeTo?(subset: EdgeSubset): void;
}

/**
 * A mutable set of one graph's edges, one bit each: a realization, a plan or a matching.
 * It iterates in ascending order, however it was filled.
 *
 * @example
 * ```ts
 * const graph = completeGraph({ vertices: 4 }); // edges 0 to 5
 * const planned = EdgeSubset.of(graph, [2, 0, 5]);
 * [...planned.intersect(EdgeSubset.of(graph, [0, 1, 2]))]; // [0, 2]
 * ```
 *
 * @category Examine a graph
 */
export class EdgeSubset implements EdgeFilter, Iterable<number> {
  /** The number of edges in the graph, members or not. */
  readonly capacity: number;
  /** Edge `e` is bit `e & 31` of word `e >> 5`. Bits from `capacity` on must stay zero. */
  readonly words: Int32Array;

  /** An empty subset of the edges of `graph`. */
  constructor(graph: Graph) {
    this.capacity = graph.edgeCount;
    this.words = new Int32Array((graph.edgeCount + 31) >>> 5);
  }

  /**
   * A new subset with the given edges. Repeats count once.
   *
   * @throws {@link StochmatchError} `UNKNOWN_EDGE` if one is not an edge index of `graph`.
   */
  static of(graph: Graph, edges: Iterable<number>): EdgeSubset {
    if (typeof edges?.[Symbol.iterator] !== "function") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        `Expected a list of edge indices, such as a plan's .edges, not ${show(edges)}.`,
      );
    }
    const subset = new EdgeSubset(graph);
    for (const edge of edges) subset.add(edge);
    return subset;
  }

  /** A new subset with the edges that pass `test`, or with every edge. */
  static where(graph: Graph, test: (edge: number) => boolean = () => true): EdgeSubset {
    const subset = new EdgeSubset(graph);
    for (let edge = 0; edge < graph.edgeCount; edge++) if (test(edge)) subset.add(edge);
    return subset;
  }

  /** The number of members, counted in O(m / 32). */
  get size(): number {
    let size = 0;
    for (let index = 0; index < this.words.length; index++) size += countBits(this.words[index]);
    return size;
  }

  /** Whether an edge is a member. */
  has(edge: number): boolean {
    return ((this.words[edge >>> 5] >>> edge) & 1) === 1;
  }

  /** Makes an edge a member. */
  add(edge: number): this {
    checkEdge(edge, this.capacity);
    this.words[edge >>> 5] |= 1 << edge;
    return this;
  }

  /** Removes an edge, if it is a member. */
  delete(edge: number): this {
    checkEdge(edge, this.capacity);
    this.words[edge >>> 5] &= ~(1 << edge);
    return this;
  }

  /** Removes every edge. */
  clear(): this {
    this.words.fill(0);
    return this;
  }

  /** Makes this subset equal to `other`. */
  copyFrom(other: EdgeFilter): this {
    if (other instanceof EdgeSubset) this.words.set(this.#wordsOf(other));
    else if (other.writeTo) other.writeTo(this);
    else if (typeof other.has !== "function") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        "Expected an EdgeSubset. EdgeSubset.of makes one from a list.",
      );
    } else {
      this.clear();
      for (let edge = 0; edge < this.capacity; edge++) if (other.has(edge)) this.add(edge);
    }
    return this;
  }

  /** Keeps only the edges that are also in `other`. */
  intersect(other: EdgeSubset): this {
    const words = this.#wordsOf(other);
    for (let index = 0; index < words.length; index++) this.words[index] &= words[index];
    return this;
  }

  /** Adds the edges of `other`. */
  unite(other: EdgeSubset): this {
    const words = this.#wordsOf(other);
    for (let index = 0; index < words.length; index++) this.words[index] |= words[index];
    return this;
  }

  /** Removes the edges of `other`. */
  subtract(other: EdgeSubset): this {
    const words = this.#wordsOf(other);
    for (let index = 0; index < words.length; index++) this.words[index] &= ~words[index];
    return this;
  }

  /** The least member that is `from` or more, or -1. Iterates without allocating. */
  next(from: number): number {
    const { words } = this;
    let index = from >>> 5;
    if (index >= words.length) return -1;
    let word = words[index] & (-1 << from);
    while (word === 0) {
      if (++index === words.length) return -1;
      word = words[index];
    }
    return (index << 5) + 31 - Math.clz32(word & -word);
  }

  /** The members in ascending order. */
  *[Symbol.iterator](): Iterator<number> {
    for (let edge = this.next(0); edge !== -1; edge = this.next(edge + 1)) yield edge;
  }

  /**
   * Checks that this subset was made for a graph the size of `graph`.
   *
   * @throws {@link StochmatchError} `INVALID_ARGUMENT` if not.
   */
  checkFits(graph: Graph): void {
    checkCapacity(this, graph.edgeCount);
  }

  #wordsOf(other: EdgeSubset): Int32Array {
    checkCapacity(other, this.capacity);
    return other.words;
  }
}

function checkCapacity(subset: EdgeSubset, edgeCount: number): void {
  if (subset.capacity === edgeCount) return;
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `This subset was made for a graph of ${subset.capacity} edges, not for one of ${edgeCount}.`,
  );
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
