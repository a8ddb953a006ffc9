import type { Blossoms } from "../core/blossoms.js";

/** The blossoms around each node at one moment, for working out an edge's true slack. */
export class Nesting {
  readonly #blossoms: Blossoms;
  /** Per node inside a blossom: that blossom. */
  readonly #parents: Int32Array;
  /** Per blossom: its dual plus those of the blossoms around it. */
  readonly #enclosingDuals: Float64Array;
  readonly #queue: Int32Array;

  constructor(blossoms: Blossoms) {
    this.#blossoms = blossoms;
    this.#parents = new Int32Array(blossoms.sizes.length);
    this.#enclosingDuals = new Float64Array(blossoms.sizes.length);
    this.#queue = new Int32Array(blossoms.vertexCount);
  }

  update(): void {
    const { vertexCount, leaders, outermost, nodeDuals, firstChildren, nextSiblings } =
      this.#blossoms;
    const queue = this.#queue;
    let end = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (leaders[vertex] !== vertex || outermost[vertex] === vertex) continue;
      queue[end++] = outermost[vertex];
      this.#enclosingDuals[outermost[vertex]] = nodeDuals[outermost[vertex]];
    }
    for (let next = 0; next < end; next++) {
      const blossom = queue[next];
      let child = firstChildren[blossom];
      do {
        this.#parents[child] = blossom;
        this.#enclosingDuals[child] = this.#enclosingDuals[blossom] + nodeDuals[child];
        if (child >= vertexCount) queue[end++] = child;
        child = nextSiblings[child];
      } while (child !== firstChildren[blossom]);
    }
  }

  /** The sum of the duals of the blossoms that hold both of two distinct vertices. */
  sharedDual(first: number, second: number): number {
    const { leaders, sizes } = this.#blossoms;
    if (leaders[first] !== leaders[second]) return 0;
    let [one, other] = [first, second];
    // A node is smaller than those around it, so the smaller of the two is never the meeting point.
    while (one !== other) {
      if (sizes[one] < sizes[other]) one = this.#parents[one];
      else other = this.#parents[other];
    }
    return this.#enclosingDuals[one];
  }
}
