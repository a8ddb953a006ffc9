import type { EdgeSubset, Graph } from "@stochmatch/graph";
import type { Market } from "../../market/market.js";

// What would a realization's best matching lose if a participant's capacity were one less? Say ann is
// matched with bo for 10, and bo could have cy, who is free, for 8. Without ann, bo takes cy, so ann's removal
// cost is 2. If cy were matched too, that would cost cy's own price, and so on along an alternating path:
//
//   cost(v) = the least, over v's mates, of weight(v, mate) − max(0, max over x of weight(mate, x) − cost(x))
//
// A few passes over the unmatched edges find the short paths, which are nearly all that matter. The costs
// estimate what a new edge would add, without another solve: its weight, less the costs of its two ends.

const MAX_PASSES = 8;
/** The passes end once one lowers the costs of no more than this share of the vertices. */
const SETTLED_SHARE = 0.01;

export class RemovalCosts {
  /** Per vertex: its removal cost, which is 0 if it has spare capacity. */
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
  /** Per vertex: its matches are `#counts[v]` entries of `#mates` and `#mateWeights`, from `#starts[v]`. */
  readonly #starts: Int32Array;
  readonly #counts: Int32Array;
  readonly #mates: Int32Array;
  readonly #mateWeights: Float64Array;
  /** Scratch: the two ends and the weight of each edge that exists but is not matched. */
  readonly #spareEnds: Int32Array;
  readonly #spareWeights: Float64Array;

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
    this.#mates = new Int32Array(this.#starts[vertexCount]);
    this.#mateWeights = new Float64Array(this.#mates.length);
    this.#spareEnds = new Int32Array(2 * usable.size);
    this.#spareWeights = new Float64Array(usable.size);
  }

  /** Works out the costs for the edges that exist in a realization, given their best matching. */
  update(present: EdgeSubset, matched: EdgeSubset): void {
    const { vertexCount } = this.#graph;
    const spareCount = this.#sortEdges(present, matched);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const count = this.#counts[vertex];
      if (count === 0 || count < this.#capacities[vertex]) this.#fullCosts[vertex] = 0;
      this.#ends[vertex] = this.#nextEnds[vertex] = vertex;
    }
    this.costs.set(this.#fullCosts);
    this.#nextBests.fill(0);
    for (let pass = 0; pass < MAX_PASSES; pass++)
      if (this.#followPaths(spareCount) <= SETTLED_SHARE * vertexCount) break;
  }

  /**
   * Gives each absentee the cost that it would have had, had it stayed: the least of the offers that
   * would have filled its capacity. A new test matters only if both its ends stay, so this way every
   * sample gives a cost for everyone.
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
   * Gives both ends of a matched edge the cost that they would have without that edge, since each would
   * then turn to its next best. All other vertices keep their costs.
   */
  lookPast(edge: number): void {
    this.#fallBack(this.#graph.sources[edge]);
    this.#fallBack(this.#graph.targets[edge]);
  }

  /** What an edge would add to the optimum. */
  surplus(edge: number): number {
    const { costs } = this;
    const u = this.#graph.sources[edge];
    const v = this.#graph.targets[edge];
    const surplus = this.#graph.weights[edge] - costs[u] - costs[v];
    if (surplus <= 0 || this.#ends[u] !== this.#ends[v]) return Math.max(0, surplus);
    // The mates of both ends would turn to the same participant, as happens in a triangle. Only one of them
    // can, so the end whose mate gains less by it pays its full cost. An end whose mate stays put has nothing to give up.
    const lossAtU = this.#fullCosts[u] - costs[u];
    const lossAtV = this.#fullCosts[v] - costs[v];
    return Math.max(0, surplus - Math.min(lossAtU || lossAtV, lossAtV || lossAtU));
  }

  #fallBack(vertex: number): void {
    const cost = Math.min(this.#nextBests[vertex], this.#fullCosts[vertex]);
    this.costs[vertex] = this.#fullCosts[vertex] = cost;
    this.#ends[vertex] = this.#nextEnds[vertex];
  }

  /** Records each vertex's matches, lists the unmatched edges, and returns their number. */
  #sortEdges({ words }: EdgeSubset, matched: EdgeSubset): number {
    const { sources, targets, weights } = this.#graph;
    this.#counts.fill(0);
    this.#fullCosts.fill(Infinity);
    let spareCount = 0;
    for (let index = 0; index < words.length; index++) {
      for (let word = words[index]; word !== 0; word &= word - 1) {
        const edge = (index << 5) + 31 - Math.clz32(word & -word);
        if ((word & -word & matched.words[index]) !== 0) {
          this.#seat(sources[edge], targets[edge], weights[edge]);
          this.#seat(targets[edge], sources[edge], weights[edge]);
        } else {
          this.#spareEnds[2 * spareCount] = sources[edge];
          this.#spareEnds[2 * spareCount + 1] = targets[edge];
          this.#spareWeights[spareCount++] = weights[edge];
        }
      }
    }
    return spareCount;
  }

  #seat(vertex: number, mate: number, weight: number): void {
    const entry = this.#starts[vertex] + this.#counts[vertex]++;
    this.#mates[entry] = mate;
    this.#mateWeights[entry] = weight;
    if (weight < this.#fullCosts[vertex]) this.#fullCosts[vertex] = weight;
  }

  /** Lets each vertex turn to a better next choice, should it lose a mate. Returns how many costs that lowers. */
  #followPaths(spareCount: number): number {
    const { costs } = this;
    const nextBests = this.#nextBests;
    const ends = this.#ends;
    const spareEnds = this.#spareEnds;
    let changes = 0;
    for (let arc = 0; arc < 2 * spareCount; arc++) {
      const jilted = spareEnds[arc];
      const other = spareEnds[arc ^ 1];
      const offer = this.#spareWeights[arc >> 1] - costs[other];
      if (offer <= nextBests[jilted]) continue;
      nextBests[jilted] = offer;
      this.#nextEnds[jilted] = ends[other];
      const start = this.#starts[jilted];
      for (let entry = start; entry < start + this.#counts[jilted]; entry++) {
        const mate = this.#mates[entry];
        const cost = Math.max(0, this.#mateWeights[entry] - offer);
        if (cost >= costs[mate]) continue;
        costs[mate] = cost;
        ends[mate] = ends[other];
        changes++;
      }
    }
    return changes;
  }
}
