import type { Blossoms } from "./blossoms.js";

// A label is also the rate at which the duals of the node's vertices fall.
export const OUTER = 1;
export const UNLABELLED = 0;
export const INNER = -1;
/** Not a rate: a vertex whose tree has just gone, and that no other may take yet. */
export const FELLED = 2;

/**
 * Alternating trees of outermost nodes, each node known by its leader. A root is outer and exposed,
 * an inner node hangs from an outer one by an unmatched arc, and an outer node from its mate. A tree
 * is known by its exposed vertex.
 *
 * Duals are lazy. While a node is labelled, `Blossoms` holds them as of time 0: the true dual of a
 * vertex is `stored - label * now`, and that of a blossom is `stored + 2 * label * now`.
 */
export class Forest {
  /** Per leader. */
  readonly labels: Int8Array;
  /** Per inner leader: the arc to its parent. */
  readonly parentArcs: Int32Array;
  /** Per labelled leader: its tree. */
  readonly trees: Int32Array;
  /** How far the roots' duals have fallen in this search. */
  now = 0;
  readonly #blossoms: Blossoms;
  /** The labelled leaders of tree `t` form a ring through the extra entry `n + t`. */
  readonly #nextMembers: Int32Array;
  readonly #previousMembers: Int32Array;
  /** Per leader: the last climb that passed it. */
  readonly #visits: Float64Array;
  #climbCount = 0;

  constructor(blossoms: Blossoms) {
    const { vertexCount } = blossoms;
    this.#blossoms = blossoms;
    this.labels = new Int8Array(vertexCount);
    this.parentArcs = new Int32Array(vertexCount);
    this.trees = new Int32Array(vertexCount);
    this.#nextMembers = new Int32Array(2 * vertexCount);
    this.#previousMembers = new Int32Array(2 * vertexCount);
    this.#visits = new Float64Array(vertexCount);
  }

  /** Starts a tree that has no node yet. */
  plant(tree: number): void {
    const anchor = this.#blossoms.vertexCount + tree;
    this.#nextMembers[anchor] = anchor;
    this.#previousMembers[anchor] = anchor;
  }

  /** Gives an unlabelled node a label, keeping its true duals. */
  add(leader: number, label: number, tree: number): void {
    const anchor = this.#blossoms.vertexCount + tree;
    const last = this.#previousMembers[anchor];
    this.#nextMembers[last] = leader;
    this.#nextMembers[leader] = anchor;
    this.#previousMembers[anchor] = leader;
    this.#previousMembers[leader] = last;
    this.trees[leader] = tree;
    this.labels[leader] = label;
    this.#shiftDuals(leader, label * this.now);
  }

  /** Takes a node's label away, and writes its true duals back. */
  remove(leader: number): void {
    const next = this.#nextMembers[leader];
    const previous = this.#previousMembers[leader];
    this.#nextMembers[previous] = next;
    this.#previousMembers[next] = previous;
    this.#shiftDuals(leader, -this.labels[leader] * this.now);
    this.labels[leader] = UNLABELLED;
  }

  /** The leader that has been in a tree longest, or -1 if it is empty. */
  eldest(tree: number): number {
    const { vertexCount } = this.#blossoms;
    const member = this.#nextMembers[vertexCount + tree];
    return member < vertexCount ? member : -1;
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

  #shiftDuals(leader: number, shift: number): void {
    const { duals, nodeDuals, outermost } = this.#blossoms;
    duals[leader] += shift;
    if (outermost[leader] !== leader) nodeDuals[outermost[leader]] -= 2 * shift;
  }
}
