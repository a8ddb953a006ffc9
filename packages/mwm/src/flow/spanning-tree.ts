/**
 * The tree of a network simplex: each node but the root hangs from a parent by an arc. Potentials make
 * those arcs tight, so a subtree that is hung elsewhere shifts its potentials as one.
 */
export class SpanningTree {
  readonly root: number;
  /** Per node. */
  readonly parents: Int32Array;
  readonly parentArcs: Int32Array;
  readonly potentials: Float64Array;
  /** The largest magnitude that any potential has had. */
  reach = 0;
  /** Per node: how many nodes its subtree has. */
  readonly sizes: Int32Array;
  /** Per node: its children as a doubly linked list, in which -1 is none. */
  readonly #firstChildren: Int32Array;
  readonly #nextSiblings: Int32Array;
  readonly #previousSiblings: Int32Array;
  /** Scratch: nodes whose children are yet to be visited. */
  readonly #pending: Int32Array;

  constructor(root: number) {
    this.root = root;
    this.parents = new Int32Array(root + 1);
    this.parentArcs = new Int32Array(root + 1);
    this.potentials = new Float64Array(root + 1);
    this.sizes = new Int32Array(root + 1);
    this.#firstChildren = new Int32Array(root + 1);
    this.#nextSiblings = new Int32Array(root + 1);
    this.#previousSiblings = new Int32Array(root + 1);
    this.#pending = new Int32Array(root + 1);
  }

  /** Hangs every node `v` from the root by the arc `~v`, at potential 0. */
  reset(): void {
    this.potentials.fill(0);
    this.reach = 0;
    this.#firstChildren.fill(-1);
    this.sizes.fill(1);
    this.sizes[this.root] = this.root + 1;
    for (let node = 0; node < this.root; node++) this.#attach(node, this.root, ~node);
  }

  /**
   * Cuts the subtree of `top` off, and hangs it by its node `inside` from `outside`, with `arc`.
   * `apex` is the common ancestor of those two.
   */
  rehang(top: number, inside: number, outside: number, arc: number, apex: number): void {
    const { parents, parentArcs, sizes } = this;
    const size = sizes[top];
    for (let node = parents[top]; node !== apex; node = parents[node]) sizes[node] -= size;
    for (let node = outside; node !== apex; node = parents[node]) sizes[node] += size;

    // The path from `inside` up to `top` turns over.
    let parent = outside;
    let parentArc = arc;
    let sizeBelow = 0;
    for (let node = inside; parent !== top; ) {
      const oldParent = parents[node];
      const oldArc = parentArcs[node];
      const oldSize = sizes[node];
      this.#detach(node);
      this.#attach(node, parent, parentArc);
      sizes[node] = size - sizeBelow;
      parent = node;
      parentArc = oldArc;
      sizeBelow = oldSize;
      node = oldParent;
    }
  }

  shiftSubtree(top: number, shift: number): void {
    const { potentials } = this;
    const firstChildren = this.#firstChildren;
    const nextSiblings = this.#nextSiblings;
    const pending = this.#pending;
    potentials[top] += shift;
    let reach = Math.max(this.reach, Math.abs(potentials[top]));
    pending[0] = top;
    for (let next = 0, end = 1; next < end; next++) {
      for (let child = firstChildren[pending[next]]; child !== -1; child = nextSiblings[child]) {
        const potential = potentials[child] + shift;
        potentials[child] = potential;
        if (Math.abs(potential) > reach) reach = Math.abs(potential);
        pending[end] = child;
        end += +(firstChildren[child] !== -1);
      }
    }
    this.reach = reach;
  }

  #attach(node: number, parent: number, arc: number): void {
    const next = this.#firstChildren[parent];
    this.parents[node] = parent;
    this.parentArcs[node] = arc;
    this.#firstChildren[parent] = node;
    this.#previousSiblings[node] = -1;
    this.#nextSiblings[node] = next;
    if (next !== -1) this.#previousSiblings[next] = node;
  }

  #detach(node: number): void {
    const next = this.#nextSiblings[node];
    const previous = this.#previousSiblings[node];
    if (next !== -1) this.#previousSiblings[next] = previous;
    if (previous !== -1) this.#nextSiblings[previous] = next;
    else this.#firstChildren[this.parents[node]] = next;
  }
}
