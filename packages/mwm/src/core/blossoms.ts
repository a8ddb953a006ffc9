/**
 * The primal and dual solutions: a matching, and the duals of vertices and nested blossoms.
 *
 * A node is a vertex (below n) or a blossom (n and above), an odd ring of nodes. Every node has a
 * leader: a vertex leads itself, and a blossom is led by the leader of its largest child. What is
 * known of an outermost node is stored at its leader. Shrinking and expanding therefore touch
 * only the vertices of the smaller children, which any one vertex is O(log n) times in a search.
 *
 * Only outermost nodes have a mate. The matching inside a blossom follows from the vertex at which
 * its mate attaches, and is worked out on expansion, so augmenting never looks inside one.
 */
export class Blossoms {
  readonly vertexCount: number;
  /** Per vertex: the leader of the outermost node that holds it. */
  readonly leaders: Int32Array;
  /** Per vertex: a leader's dual, or another vertex's dual less that of its leader. */
  readonly duals: Float64Array;
  /** Per leader: its outermost node. */
  readonly outermost: Int32Array;
  /** Per leader: the matched arc that leaves its node, or `~v` if the node's vertex v is exposed. */
  readonly mates: Int32Array;

  /** Per node: the dual of a blossom. */
  readonly nodeDuals: Float64Array;
  /** Per node: its leader. */
  readonly nodeLeaders: Int32Array;
  /** Per node: how many vertices it holds. They follow each other in `nextVertices`. */
  readonly sizes: Int32Array;
  /** Per node: the first of its vertices. */
  readonly firstVertices: Int32Array;
  /** Per vertex: the next vertex of the blossoms that hold it. */
  readonly nextVertices: Int32Array;
  /** Per node: one child of a blossom. */
  readonly firstChildren: Int32Array;
  /** Per node: the next one round its parent's ring. */
  readonly nextSiblings: Int32Array;
  /** Per node: the one before it in the ring. */
  readonly previousSiblings: Int32Array;
  /** Per node: the arc from it to the next sibling. */
  readonly ringArcs: Int32Array;

  readonly #lastVertices: Int32Array;
  readonly #tails: Int32Array;
  /** A stack of the blossom numbers not in use. */
  readonly #spare: Int32Array;
  #spareCount = 0;
  /** Scratch: blossoms waiting to be expanded. */
  readonly #pending: Int32Array;

  constructor(vertexCount: number, tails: Int32Array) {
    // A blossom has at least three children, so fewer than n / 2 exist at once.
    const blossomCount = vertexCount >> 1;
    const nodeCount = vertexCount + blossomCount;
    this.vertexCount = vertexCount;
    this.#tails = tails;
    this.leaders = identity(vertexCount);
    this.duals = new Float64Array(vertexCount);
    this.outermost = identity(vertexCount);
    this.mates = new Int32Array(vertexCount);
    this.nodeDuals = new Float64Array(nodeCount);
    this.nodeLeaders = identity(nodeCount);
    this.sizes = new Int32Array(nodeCount).fill(1);
    this.firstVertices = identity(nodeCount);
    this.#lastVertices = identity(nodeCount);
    this.nextVertices = new Int32Array(vertexCount);
    this.firstChildren = new Int32Array(nodeCount);
    this.nextSiblings = new Int32Array(nodeCount);
    this.previousSiblings = new Int32Array(nodeCount);
    this.ringArcs = new Int32Array(nodeCount);
    this.#pending = new Int32Array(blossomCount);
    this.#spare = new Int32Array(blossomCount);
    for (let node = nodeCount - 1; node >= vertexCount; node--) {
      this.#spare[this.#spareCount++] = node;
    }
  }

  dualOf(vertex: number): number {
    const leader = this.leaders[vertex];
    return leader === vertex ? this.duals[vertex] : this.duals[vertex] + this.duals[leader];
  }

  /** The leader of the outermost node that `arc` enters. */
  across(arc: number): number {
    return this.leaders[this.#tails[arc ^ 1]];
  }

  /** Makes `arc` a step of the ring that the next `shrink` closes. */
  link(arc: number): void {
    const from = this.outermost[this.across(arc ^ 1)];
    const to = this.outermost[this.across(arc)];
    this.nextSiblings[from] = to;
    this.previousSiblings[to] = from;
    this.ringArcs[from] = arc;
  }

  /** Turns the linked ring through `baseLeader` into a blossom of dual 0, and returns its leader. */
  shrink(baseLeader: number): number {
    const { sizes, nextSiblings, firstVertices } = this;
    const blossom = this.#spare[--this.#spareCount];
    const base = this.outermost[baseLeader];
    let largest = base;
    let size = sizes[base];
    let last = this.#lastVertices[base];
    for (let child = nextSiblings[base]; child !== base; child = nextSiblings[child]) {
      if (sizes[child] > sizes[largest]) largest = child;
      size += sizes[child];
      this.nextVertices[last] = firstVertices[child];
      last = this.#lastVertices[child];
    }
    const leader = this.nodeLeaders[largest];
    for (let child = nextSiblings[largest]; child !== largest; child = nextSiblings[child]) {
      this.#handOver(child, this.nodeLeaders[child], leader);
    }
    sizes[blossom] = size;
    firstVertices[blossom] = firstVertices[base];
    this.#lastVertices[blossom] = last;
    this.firstChildren[blossom] = base;
    this.nodeDuals[blossom] = 0;
    this.nodeLeaders[blossom] = leader;
    this.outermost[leader] = blossom;
    this.mates[leader] = this.mates[baseLeader];
    return leader;
  }

  /**
   * Replaces an outermost blossom by its children and matches them. Returns the base: the child
   * that takes over the blossom's mate. The ring stays readable until the next `link`.
   */
  expand(blossom: number): number {
    const { nextSiblings, nodeLeaders, mates } = this;
    const leader = nodeLeaders[blossom];
    const mate = mates[leader];
    const first = this.firstChildren[blossom];
    let child = first;
    do {
      if (nodeLeaders[child] !== leader) this.#handOver(child, leader, nodeLeaders[child]);
      this.outermost[nodeLeaders[child]] = child;
      child = nextSiblings[child];
    } while (child !== first);
    this.#spare[this.#spareCount++] = blossom;

    const base = this.outermost[this.leaders[mate < 0 ? ~mate : this.#tails[mate]]];
    mates[nodeLeaders[base]] = mate;
    for (child = nextSiblings[base]; child !== base; child = nextSiblings[nextSiblings[child]]) {
      mates[nodeLeaders[child]] = this.ringArcs[child];
      mates[nodeLeaders[nextSiblings[child]]] = this.ringArcs[child] ^ 1;
    }
    return base;
  }

  /** Expands the node of `leader`, and the children that this uncovers, while `dual <= maxDual`. */
  dissolve(leader: number, maxDual: number): void {
    const pending = this.#pending;
    let count = 0;
    if (this.outermost[leader] >= this.vertexCount) pending[count++] = this.outermost[leader];
    while (count > 0) {
      const blossom = pending[--count];
      if (this.nodeDuals[blossom] > maxDual) continue;
      const base = this.expand(blossom);
      let child = base;
      do {
        if (child >= this.vertexCount) pending[count++] = child;
        child = this.nextSiblings[child];
      } while (child !== base);
    }
  }

  /** Expands every blossom, after which `mates` is the matching on vertices. */
  dissolveAll(): void {
    for (let vertex = 0; this.#spareCount < this.#spare.length; vertex++) {
      this.dissolve(this.leaders[vertex], Infinity);
    }
  }

  /**
   * Leaves a vertex exposed and in no blossom. The dual of each blossom around it is shared out to
   * that blossom's vertices, which keeps the edges inside as they were and loosens those that leave.
   */
  release(vertex: number): void {
    for (;;) {
      const leader = this.leaders[vertex];
      const node = this.outermost[leader];
      if (node === vertex || this.nodeDuals[node] > 0) this.#unmatch(leader);
      if (node === vertex) return;
      this.duals[leader] += this.nodeDuals[node] / 2;
      this.expand(node);
    }
  }

  #unmatch(leader: number): void {
    const arc = this.mates[leader];
    if (arc < 0) return;
    this.mates[leader] = ~this.#tails[arc];
    this.mates[this.across(arc)] = ~this.#tails[arc ^ 1];
  }

  /** Moves the vertices of `node` from one leader to another, keeping their duals. */
  #handOver(node: number, from: number, to: number): void {
    const { duals, leaders, nextVertices } = this;
    const fromDual = duals[from];
    const toDual = this.dualOf(to);
    let vertex = this.firstVertices[node];
    for (let left = this.sizes[node]; left > 0; left--) {
      const dual = vertex === from ? fromDual : duals[vertex] + fromDual;
      duals[vertex] = vertex === to ? dual : dual - toDual;
      leaders[vertex] = to;
      vertex = nextVertices[vertex];
    }
  }
}

function identity(length: number): Int32Array {
  const values = new Int32Array(length);
  for (let index = 0; index < length; index++) values[index] = index;
  return values;
}
