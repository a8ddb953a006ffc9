import type { EdgeSubset, Graph } from "@stochmatch/graph";

const MAX_PASSES = 8;

/**
 * For one realization and its optimum: the weight lost if a vertex were taken away, c_v.
 *
 * Its mate would then take another neighbour x, whose own mate would move on in turn:
 * c_v = w(v, mate) − max(0, max_x (w(mate, x) − c_x)). A few passes of that find the short
 * alternating paths, which are nearly all that matter.
 */
export class RemovalCosts {
  /** Per vertex: c_v. */
  readonly costs: Float64Array;
  readonly #graph: Graph;
  /** Per vertex: its mate, or -1. */
  readonly #mates: Int32Array;
  /** Per vertex: its cost if no mate could move on. */
  readonly #fullCosts: Float64Array;
  /** Per vertex: where its path ends. Two paths with one end cannot both be taken. */
  readonly #ends: Int32Array;
  /** Scratch: the edges that exist but are not matched. */
  readonly #spare: Int32Array;

  constructor(graph: Graph, capacity: number) {
    this.#graph = graph;
    this.costs = new Float64Array(graph.vertexCount);
    this.#mates = new Int32Array(graph.vertexCount);
    this.#fullCosts = new Float64Array(graph.vertexCount);
    this.#ends = new Int32Array(graph.vertexCount);
    this.#spare = new Int32Array(capacity);
  }

  update(present: EdgeSubset, matched: EdgeSubset): void {
    const { sources, targets, weights, vertexCount } = this.#graph;
    const mates = this.#mates.fill(-1);
    const fullCosts = this.#fullCosts.fill(0);
    const spare = this.#spare;
    let spareCount = 0;
    for (let edge = present.next(0); edge !== -1; edge = present.next(edge + 1)) {
      if (matched.has(edge)) {
        mates[sources[edge]] = targets[edge];
        mates[targets[edge]] = sources[edge];
        fullCosts[sources[edge]] = fullCosts[targets[edge]] = weights[edge];
      } else {
        spare[spareCount++] = edge;
      }
    }
    this.costs.set(fullCosts);
    for (let vertex = 0; vertex < vertexCount; vertex++) this.#ends[vertex] = vertex;

    for (let pass = 0, changes = 1; changes > 0 && pass < MAX_PASSES; pass++) {
      changes = 0;
      for (let index = 0; index < spareCount; index++) {
        const edge = spare[index];
        changes += this.#relax(sources[edge], edge) + this.#relax(targets[edge], edge);
      }
    }
  }

  /**
   * Gives both ends of `edge` the cost that they would have without it, while all others keep theirs.
   * If it is not matched, that is the same. If it is, each end would turn to its next best.
   */
  lookPast(edge: number): void {
    const { costs } = this;
    const ends = this.#ends;
    const u = this.#graph.sources[edge];
    const v = this.#graph.targets[edge];
    if (this.#mates[u] !== v) return;
    const nextBestOfU = this.#fullCosts[u] - costs[v];
    const nextBestOfV = this.#fullCosts[v] - costs[u];
    const endOfU = nextBestOfU > 0 ? ends[v] : u;
    ends[v] = nextBestOfV > 0 ? ends[u] : v;
    ends[u] = endOfU;
    costs[u] = this.#fullCosts[u] = nextBestOfU;
    costs[v] = this.#fullCosts[v] = nextBestOfV;
  }

  /** What an edge would add to the optimum. */
  surplus(edge: number): number {
    const { costs } = this;
    const u = this.#graph.sources[edge];
    const v = this.#graph.targets[edge];
    const surplus = this.#graph.weights[edge] - costs[u] - costs[v];
    if (surplus <= 0 || this.#ends[u] !== this.#ends[v]) return Math.max(0, surplus);
    // Both count on one path, as in a triangle, so one must do without. An end with no path cannot.
    const lossAtU = this.#fullCosts[u] - costs[u];
    const lossAtV = this.#fullCosts[v] - costs[v];
    return Math.max(0, surplus - Math.min(lossAtU || lossAtV, lossAtV || lossAtU));
  }

  /** Lets `jilted`, once its mate is taken away, turn to `edge`. Returns 1 if that is better. */
  #relax(jilted: number, edge: number): number {
    const taken = this.#mates[jilted];
    if (taken === -1) return 0;
    const other = this.#graph.opposite(edge, jilted);
    const cost = Math.max(
      0,
      this.#fullCosts[jilted] - this.#graph.weights[edge] + this.costs[other],
    );
    if (cost >= this.costs[taken]) return 0;
    this.costs[taken] = cost;
    this.#ends[taken] = this.#ends[other];
    return 1;
  }
}
