import type { Network } from "./network.js";
import { SpanningTree } from "./spanning-tree.js";

/** Two potentials up to this and a weight add up exactly. */
const MAX_POTENTIAL = 3 * 2 ** 50;
const CANDIDATES = 8;
/** A candidate is dropped if earlier pivots have left it less than this share of its gain. */
const KEPT_SHARE = 0.5;
const UNLIMITED = 2 ** 29;
/** How many arcs are priced at a time, as a multiple of the square root of their number. */
const BLOCK_FACTOR = 1.2;
/**
 * The best arcs of one sender spoil each other's gains. So where rows are long, each is priced in
 * parts, and a block has arcs from about this many senders.
 */
const SENDERS_PER_BLOCK = 3;

/**
 * Finds the best flow by the network simplex, whose cost depends little on ties and capacities.
 *
 * Each node `v` also has a spare arc `~v` to the root. A sender's carries its room, and a receiver's its
 * load. A sender's potential is its dual, and a receiver's the negative. An arc outside the tree that
 * would gain by changing closes a cycle. As much is sent round it as fits, and an arc that blocks more
 * leaves the tree. Taking the last of those keeps a way open from every node to the root, so that no
 * tree can come twice (Cunningham's rule).
 */
export class Simplex {
  readonly #network: Network;
  readonly #tree: SpanningTree;
  /** The sender at which pricing goes on. */
  #cursor = 0;
  /** How often pricing has gone round all senders. It picks the part of each row. */
  #lap = 0;
  /** How many parts each row is priced in. */
  #parts = 1;
  /** The best arcs of a block, and their gains, in falling order. */
  readonly #candidates = new Int32Array(CANDIDATES);
  readonly #gains = new Float64Array(CANDIDATES);

  constructor(network: Network) {
    this.#network = network;
    this.#tree = new SpanningTree(2 * network.vertexCount);
  }

  /** From no flow. Returns false if the potentials have grown too large to be exact. */
  solve(): boolean {
    const { vertexCount, arcCount, duals } = this.#network;
    const tree = this.#tree;
    const block = BLOCK_FACTOR * Math.sqrt(arcCount);
    tree.reset();
    this.#cursor = this.#lap = 0;
    const rowLength = arcCount / this.#network.countSenders();
    this.#parts = Math.round((SENDERS_PER_BLOCK * rowLength) / block) || 1;
    while (this.#improve(block)) if (tree.reach > MAX_POTENTIAL) return false;
    // Only a node without a taken arc can be below 0, and raising that one harms nothing.
    for (let node = 0; node < tree.root; node++) {
      duals[node] = Math.max(
        0,
        node < vertexCount ? tree.potentials[node] : -tree.potentials[node],
      );
    }
    return true;
  }

  /** Pivots on the best arcs of the next block that has any. Returns false if none has. */
  #improve(block: number): boolean {
    const { vertexCount, starts } = this.#network;
    const gains = this.#gains.fill(0);
    for (
      let left = vertexCount * this.#parts, priced = 0;
      left > 0 && (priced < block || gains[0] === 0);
      left--
    ) {
      const vertex = this.#cursor;
      const degree = starts[vertex + 1] - starts[vertex];
      const part = (this.#lap + vertex) % this.#parts;
      const first = starts[vertex] + (((degree * part) / this.#parts) | 0);
      const end = starts[vertex] + (((degree * (part + 1)) / this.#parts) | 0);
      this.#price(vertex, first, end);
      priced += 1 + end - first;
      this.#cursor = vertex + 1 === vertexCount ? 0 : vertex + 1;
      if (this.#cursor === 0) this.#lap++;
    }
    for (let place = 0; place < CANDIDATES && gains[place] > 0; place++) {
      const gain = this.#gainOf(this.#candidates[place]);
      if (gain > KEPT_SHARE * gains[place] && this.#tree.reach <= MAX_POTENTIAL)
        this.#pivot(this.#candidates[place], gain);
    }
    return gains[0] > 0;
  }

  #price(vertex: number, first: number, end: number): void {
    const { vertexCount, heads, weights, taken, rooms } = this.#network;
    const { potentials } = this.#tree;
    const dual = potentials[vertex];
    let least = Math.max(1, this.#gains[CANDIDATES - 1]);
    let mostRoom = 0;
    for (let arc = first; arc < end; arc++) {
      const gain = (weights[arc] + potentials[heads[arc]] - dual) * (1 - 2 * taken[arc]);
      if (gain < least) continue;
      // Under ties all senders would crowd the same few receivers.
      if (gain === this.#gains[CANDIDATES - 1] && rooms[heads[arc]] <= mostRoom) continue;
      mostRoom = rooms[heads[arc]];
      this.#nominate(arc, gain);
      least = Math.max(1, this.#gains[CANDIDATES - 1]);
    }
    for (let node = vertex; node < 2 * vertexCount; node += vertexCount) {
      const gain = this.#gainOf(~node);
      if (gain >= least) this.#nominate(~node, gain);
    }
  }

  #nominate(arc: number, gain: number): void {
    const gains = this.#gains;
    let place = CANDIDATES - 1;
    for (; place > 0 && gains[place - 1] <= gain; place--) {
      gains[place] = gains[place - 1];
      this.#candidates[place] = this.#candidates[place - 1];
    }
    gains[place] = gain;
    this.#candidates[place] = arc;
  }

  /** Per unit sent round the arc's cycle, in the one direction that is open. 0 for a tree arc. */
  #gainOf(arc: number): number {
    const { vertexCount, tails, heads, weights, taken, rooms } = this.#network;
    const { potentials } = this.#tree;
    if (arc < 0)
      return ~arc >= vertexCount && rooms[~arc] === 0 ? potentials[~arc] : -potentials[~arc];
    return (weights[arc] + potentials[heads[arc]] - potentials[tails[arc]]) * (1 - 2 * taken[arc]);
  }

  #pivot(entering: number, gain: number): void {
    const { tails, heads } = this.#network;
    const tree = this.#tree;
    const { parents, parentArcs, sizes } = tree;
    const tail = entering < 0 ? ~entering : tails[entering];
    const head = entering < 0 ? tree.root : heads[entering];
    // The cycle runs from the apex down to `from`, over the entering arc to `to`, and up again.
    const from = this.#space(entering, tail) > 0 ? tail : head;
    const to = from === tail ? head : tail;

    // Both ends climb until they meet. A subtree is smaller than its ancestors', so the end with the
    // smaller one is not at the apex yet.
    let down = from;
    let downBlocked = -1;
    let downSpace = this.#space(entering, from);
    let up = to;
    let upBlocked = -1;
    let upSpace = UNLIMITED + 1;
    while (down !== up) {
      if (sizes[down] < sizes[up]) {
        const space = this.#space(parentArcs[down], parents[down]);
        if (space < downSpace) {
          downSpace = space;
          downBlocked = down;
        }
        down = parents[down];
      } else {
        const space = this.#space(parentArcs[up], up);
        if (space <= upSpace) {
          upSpace = space;
          upBlocked = up;
        }
        up = parents[up];
      }
    }
    const apex = up;
    const amount = Math.min(downSpace, upSpace);
    const inside = upSpace <= downSpace ? to : from;
    const blocked = upSpace <= downSpace ? upBlocked : downBlocked;

    if (amount > 0) {
      this.#send(entering, from, amount);
      for (let node = from; node !== apex; node = parents[node])
        this.#send(parentArcs[node], parents[node], amount);
      for (let node = to; node !== apex; node = parents[node])
        this.#send(parentArcs[node], node, amount);
    }
    if (blocked === -1) return;
    tree.rehang(blocked, inside, inside === from ? to : from, entering, apex);
    tree.shiftSubtree(inside, inside === from ? gain : -gain);
  }

  /** How much more can go over an arc from its end `node`. */
  #space(arc: number, node: number): number {
    const { vertexCount, capacities, taken, rooms } = this.#network;
    if (arc >= 0) return node < vertexCount ? 1 - taken[arc] : taken[arc];
    const owner = ~arc;
    if (owner < vertexCount) return node === owner ? UNLIMITED : rooms[owner];
    return node === owner ? rooms[owner] : capacities[owner - vertexCount] - rooms[owner];
  }

  #send(arc: number, node: number, amount: number): void {
    const { vertexCount, taken, rooms } = this.#network;
    if (arc >= 0) {
      taken[arc] ^= 1;
      return;
    }
    const owner = ~arc;
    const towardsRoot = node === owner ? amount : -amount;
    rooms[owner] += owner < vertexCount ? towardsRoot : -towardsRoot;
  }
}
