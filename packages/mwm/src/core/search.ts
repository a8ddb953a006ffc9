import type { Adjacency } from "./adjacency.js";
import { eventsPerAugmentation } from "./agenda.js";
import type { Blossoms } from "./blossoms.js";
import { OUTER } from "./forest.js";
import { Growth } from "./growth.js";

/** So few roots cost less to finish than to start again from better duals. */
export const FEW_ROOTS = 16;

/**
 * Settles roots. All conditions of optimality hold throughout but one: an exposed vertex must have
 * the least dual allowed, the floor. One that has more is a root.
 *
 * A search may give up when its work, in vertices and arcs scanned, reaches an allowance. The duals
 * then keep what progress was made.
 */
export class Search {
  floor = 0;
  /** Whether the last search of one root gave up among tight edges, before any dual had moved. */
  wasStuck = false;
  readonly #adjacency: Adjacency;
  readonly #blossoms: Blossoms;
  readonly #growth: Growth;
  /** Scratch: the roots that were planted together. */
  readonly #roots: Int32Array;

  constructor(adjacency: Adjacency, blossoms: Blossoms) {
    this.#adjacency = adjacency;
    this.#blossoms = blossoms;
    this.#growth = new Growth(adjacency, blossoms);
    this.#roots = new Int32Array(blossoms.vertexCount);
  }

  isRoot(vertex: number): boolean {
    const blossoms = this.#blossoms;
    return (
      blossoms.mates[blossoms.leaders[vertex]] === ~vertex && blossoms.dualOf(vertex) > this.floor
    );
  }

  /** Grows one tree, which touches only what is near its root. Returns whether that is settled. */
  runAlone(root: number, allowance: number): boolean {
    const growth = this.#growth;
    const { agenda, moves } = growth;
    growth.begin(true, this.floor);
    agenda.deadline = Infinity;
    moves.plant(root);
    const isSettled = growth.advance(allowance);
    if (isSettled) moves.augment(agenda.ending);
    this.wasStuck = !isSettled && growth.forest.now === 0;
    moves.fell(root, false);
    growth.end();
    return isSettled;
  }

  /**
   * Grows the trees of all roots at once. They divide a region between them, so that it is scanned
   * once for all, and an augmentation fells only its own trees. Returns whether all are settled. The
   * allowance does not hold for the last few, and it also stops when stale events fill their heap.
   */
  runTogether(allowance: number): boolean {
    const growth = this.#growth;
    const { forest, agenda, moves } = growth;
    const eventLimit = eventsPerAugmentation(
      this.#adjacency.vertexCount,
      this.#adjacency.edgeCount,
    );
    growth.begin(false, this.floor);
    const rootCount = this.#listRoots();
    // By this time the dual of every root has reached the floor.
    let horizon = 0;
    for (let index = 0; index < rootCount; index++) {
      horizon = Math.max(horizon, this.#blossoms.dualOf(this.#roots[index]) - this.floor);
      moves.plant(this.#roots[index]);
    }

    let standing = rootCount;
    while (standing > 0 && agenda.events.size <= eventLimit) {
      agenda.deadline = horizon;
      if (!growth.advance(standing > FEW_ROOTS ? allowance : Infinity)) break;
      standing = forest.now === horizon ? 0 : standing - this.#endTrees(agenda.ending);
    }
    for (let index = 0; index < rootCount; index++) moves.fell(this.#roots[index], false);
    growth.end();
    return standing === 0;
  }

  /**
   * Tight arcs of even weight connect a tree, so the duals of its vertices share one parity. Here the
   * roots get the same one too, and then the times at which outer vertices meet halfway are whole.
   */
  #listRoots(): number {
    const blossoms = this.#blossoms;
    const { leaders, outermost, duals, nodeDuals } = blossoms;
    let count = 0;
    for (let vertex = 0; vertex < this.#adjacency.vertexCount; vertex++) {
      if (!this.isRoot(vertex)) continue;
      this.#roots[count++] = vertex;
      if ((blossoms.dualOf(vertex) - this.floor) % 2 === 0) continue;
      // One step back in time, for which a blossom needs a positive dual.
      blossoms.dissolve(leaders[vertex], 0);
      const leader = leaders[vertex];
      duals[leader]++;
      if (outermost[leader] !== leader) nodeDuals[outermost[leader]] -= 2;
    }
    return count;
  }

  /** Augments, and returns how many trees that ends. */
  #endTrees(ending: number): number {
    const blossoms = this.#blossoms;
    const { forest, moves } = this.#growth;
    const near = ending < 0 ? blossoms.leaders[~ending] : blossoms.across(ending ^ 1);
    moves.augment(ending);
    moves.fell(forest.trees[near], true);
    if (ending < 0) return 1;
    const far = blossoms.across(ending);
    if (forest.labels[far] !== OUTER) {
      moves.markFelled(far);
      return 1;
    }
    moves.fell(forest.trees[far], true);
    return 2;
  }
}
