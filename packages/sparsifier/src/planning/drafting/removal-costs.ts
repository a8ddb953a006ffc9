import type { EdgeSubset, Graph } from "@stochmatch/graph";
import type { Market } from "../../market/market.js";

const MAX_PASSES = 8;

/**
 * For one realization and its optimum: the price of each vertex's last place, c_v. That is the
 * weight lost if the place were taken away, and 0 if it is free.
 *
 * One of v's mates would then turn to its next best, x, whose own mate would move on in turn:
 * c_v = min over mates of w(v, mate) − max(0, max_x (w(mate, x) − c_x)). A few passes of that find
 * the short alternating paths, which are nearly all that matter.
 */
export class RemovalCosts {
  /** Per vertex: c_v. */
  readonly costs: Float64Array;
  readonly #graph: Graph;
  readonly #capacities: Int32Array;
  /** Per vertex: its cost if no mate could move on. */
  readonly #fullCosts: Float64Array;
  /** Per vertex: where its path ends. Two paths with one end cannot both be taken. */
  readonly #ends: Int32Array;
  /** Per vertex: what it would win back if it lost a mate, and where that path ends. */
  readonly #nextBests: Float64Array;
  readonly #nextEnds: Int32Array;
  /** Per vertex: its matched edges are `#counts[v]` entries of `#matched`, from `#starts[v]`. */
  readonly #starts: Int32Array;
  readonly #counts: Int32Array;
  readonly #matched: Int32Array;
  /** Scratch: the edges that exist but are not matched. */
  readonly #spare: Int32Array;

  /** Every realization will be a subset of `usable`. */
  constructor({ graph, capacities }: Market, usable: EdgeSubset) {
    const { vertexCount } = graph;
    this.#graph = graph;
    this.#capacities = capacities;
    this.costs = new Float64Array(vertexCount);
    this.#fullCosts = new Float64Array(vertexCount);
    this.#ends = new Int32Array(vertexCount);
    this.#nextBests = new Float64Array(vertexCount);
    this.#nextEnds = new Int32Array(vertexCount);
    this.#starts = new Int32Array(vertexCount + 1);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const most = Math.min(capacities[vertex], graph.degree(vertex));
      this.#starts[vertex + 1] = this.#starts[vertex] + most;
    }
    this.#counts = new Int32Array(vertexCount);
    this.#matched = new Int32Array(this.#starts[vertexCount]);
    this.#spare = new Int32Array(usable.size);
  }

  update(present: EdgeSubset, matched: EdgeSubset): void {
    const { sources, targets, vertexCount } = this.#graph;
    const spare = this.#spare;
    this.#counts.fill(0);
    this.#nextBests.fill(0);
    this.#fullCosts.fill(Infinity);
    let spareCount = 0;
    for (let edge = present.next(0); edge !== -1; edge = present.next(edge + 1)) {
      if (matched.has(edge)) {
        this.#seat(sources[edge], edge);
        this.#seat(targets[edge], edge);
      } else {
        spare[spareCount++] = edge;
      }
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const count = this.#counts[vertex];
      if (count === 0 || count < this.#capacities[vertex]) this.#fullCosts[vertex] = 0;
      this.#ends[vertex] = this.#nextEnds[vertex] = vertex;
    }
    this.costs.set(this.#fullCosts);

    for (let pass = 0, changes = 1; changes > 0 && pass < MAX_PASSES; pass++) {
      changes = 0;
      for (let index = 0; index < spareCount; index++) {
        const edge = spare[index];
        changes += this.#relax(sources[edge], edge) + this.#relax(targets[edge], edge);
      }
    }
  }

  /**
   * Gives each absentee the cost that it would have had, had it stayed: the least of the offers that
   * would have filled its places. A new test matters only if both its ends stay, so this way every
   * sample says something of everyone.
   *
   * @param missed - The edges that would exist if nobody had left.
   */
  imagine(isAbsent: Uint8Array, missed: EdgeSubset): void {
    const { sources, targets, weights } = this.#graph;
    const offers = new Map<number, number[]>();
    for (let edge = missed.next(0); edge !== -1; edge = missed.next(edge + 1)) {
      if (isAbsent[sources[edge]] === isAbsent[targets[edge]]) continue;
      const absentee = isAbsent[sources[edge]] ? sources[edge] : targets[edge];
      const own = offers.get(absentee) ?? [];
      own.push(weights[edge] - this.costs[this.#graph.opposite(edge, absentee)]);
      offers.set(absentee, own);
    }
    for (const [absentee, own] of offers) {
      const last = own.sort((a, b) => b - a)[this.#capacities[absentee] - 1] ?? 0;
      this.costs[absentee] = this.#fullCosts[absentee] = Math.max(0, last);
    }
  }

  /**
   * Gives both ends of a matched edge the cost that they would have without it, while all others
   * keep theirs: each would turn to its next best.
   */
  lookPast(edge: number): void {
    for (const end of [this.#graph.sources[edge], this.#graph.targets[edge]]) {
      this.costs[end] = this.#fullCosts[end] = Math.min(this.#nextBests[end], this.#fullCosts[end]);
      this.#ends[end] = this.#nextEnds[end];
    }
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

  #seat(vertex: number, edge: number): void {
    this.#matched[this.#starts[vertex] + this.#counts[vertex]++] = edge;
    this.#fullCosts[vertex] = Math.min(this.#fullCosts[vertex], this.#graph.weights[edge]);
  }

  /** Lets `jilted`, once a mate is taken away, turn to `edge`. Returns 1 if that lowers a cost. */
  #relax(jilted: number, edge: number): number {
    const graph = this.#graph;
    const other = graph.opposite(edge, jilted);
    const offer = graph.weights[edge] - this.costs[other];
    if (offer <= this.#nextBests[jilted]) return 0;
    this.#nextBests[jilted] = offer;
    this.#nextEnds[jilted] = this.#ends[other];

    let changes = 0;
    const start = this.#starts[jilted];
    for (let entry = start; entry < start + this.#counts[jilted]; entry++) {
      const mate = graph.opposite(this.#matched[entry], jilted);
      const cost = Math.max(0, graph.weights[this.#matched[entry]] - offer);
      if (cost >= this.costs[mate]) continue;
      this.costs[mate] = cost;
      this.#ends[mate] = this.#ends[other];
      changes = 1;
    }
    return changes;
  }
}
