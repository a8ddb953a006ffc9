import type { Blossoms } from "./blossoms.js";

// A label is also the rate at which the duals of the node's vertices fall.
export const OUTER = 1;
export const UNLABELLED = 0;
export const INNER = -1;

/**
 * One alternating tree of outermost nodes, each known by its leader. The root is outer and exposed,
 * an inner node hangs from an outer one by an unmatched arc, and an outer node from its mate.
 *
 * Duals are lazy. While a node is labelled, `Blossoms` holds them as of time 0: the true dual of a
 * vertex is `stored - label * now`, and that of a blossom is `stored + 2 * label * now`.
 */
export class Tree {
  /** Per leader. */
  readonly labels: Int8Array;
  /** Per inner leader: the arc to its parent. */
  readonly parentArcs: Int32Array;
  /** How far the root's dual has fallen in this search. */
  now = 0;
  readonly #blossoms: Blossoms;
  /** Every vertex that has led a labelled node in this search, once each. */
  readonly #members: Int32Array;
  #memberCount = 0;
  readonly #isMember: Uint8Array;
  /** Per leader: the last climb that passed it. */
  readonly #visits: Float64Array;
  #climbCount = 0;

  constructor(blossoms: Blossoms) {
    const { vertexCount } = blossoms;
    this.#blossoms = blossoms;
    this.labels = new Int8Array(vertexCount);
    this.parentArcs = new Int32Array(vertexCount);
    this.#members = new Int32Array(vertexCount);
    this.#isMember = new Uint8Array(vertexCount);
    this.#visits = new Float64Array(vertexCount);
  }

  /** Changes a node's label, keeping its true duals. */
  setLabel(leader: number, label: number): void {
    const { duals, nodeDuals, outermost } = this.#blossoms;
    const shift = (label - this.labels[leader]) * this.now;
    this.labels[leader] = label;
    duals[leader] += shift;
    if (outermost[leader] !== leader) nodeDuals[outermost[leader]] -= 2 * shift;
    if (this.#isMember[leader] === 0) {
      this.#isMember[leader] = 1;
      this.#members[this.#memberCount++] = leader;
    }
  }

  /** The arc from a node to its parent, or a negative number at the root. */
  arcUp(leader: number): number {
    return this.labels[leader] === INNER ? this.parentArcs[leader] : this.#blossoms.mates[leader];
  }

  /** Climbs from two outer nodes in turn, so that the cost is that of the cycle between them. */
  commonAncestor(first: number, second: number): number {
    const blossoms = this.#blossoms;
    const climb = ++this.#climbCount;
    let climber = first;
    let waiter = second;
    for (;;) {
      if (this.#visits[climber] === climb) return climber;
      this.#visits[climber] = climb;
      const mate = blossoms.mates[climber];
      const above = mate < 0 ? -1 : blossoms.across(this.parentArcs[blossoms.across(mate)]);
      climber = waiter === -1 ? above : waiter;
      if (waiter !== -1) waiter = above;
    }
  }

  /** Gives an outer node a new mate, and flips the matching along its path to the root. */
  flipPath(start: number, startMate: number): void {
    const blossoms = this.#blossoms;
    const { mates } = blossoms;
    let oldMate = mates[start];
    mates[start] = startMate;
    while (oldMate >= 0) {
      const inner = blossoms.across(oldMate);
      const arc = this.parentArcs[inner];
      const outer = blossoms.across(arc);
      oldMate = mates[outer];
      mates[inner] = arc;
      mates[outer] = arc ^ 1;
    }
  }

  /** Writes the true duals back and takes the tree down. */
  clear(): void {
    const blossoms = this.#blossoms;
    while (this.#memberCount > 0) {
      const leader = this.#members[--this.#memberCount];
      if (this.labels[leader] !== UNLABELLED) {
        this.setLabel(leader, UNLABELLED);
        // A blossom of dual 0 proves nothing, and would drag all its vertices into later trees.
        if (blossoms.outermost[leader] !== leader) blossoms.dissolve(leader, 0);
      }
      this.#isMember[leader] = 0;
    }
    this.now = 0;
  }
}
