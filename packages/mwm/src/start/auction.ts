import type { Adjacency } from "../core/adjacency.js";
import { VertexQueue } from "../core/vertex-queue.js";

/** Each round's step is this many times finer than the last. */
const REFINEMENT = 5;
/** In grains. Fine enough that rounding mostly gives an exact dual. */
const FINEST_STEP = 0.25;
/** The last bidders of a round travel far and change few prices, so this share is left unserved. */
const UNSERVED_SHARE = 0.02;
const MAX_PASSES_PER_ROUND = 20;

/**
 * Brings duals near to those of the best fractional matching, in O(m log W) for weights up to W.
 *
 * It is Bertsekas' auction. Each vertex bids for a neighbour, or for itself to stay exposed, and raises
 * that price by a step more than its second choice requires. Coarse steps move whole regions at once,
 * which exact searches cannot, and finer ones follow. A dual is the mean of a vertex's price and its
 * profit. This is only an estimate, so neither rounding nor stopping early can make an answer wrong.
 */
export class Auction {
  /** Per vertex: the entry that it last bid for, or -1 for itself. */
  readonly choices: Int32Array;
  readonly #adjacency: Adjacency;
  readonly #prices: Float64Array;
  /** Per vertex: who bid for it last in this round, or -1. */
  readonly #holders: Int32Array;
  readonly #bidders: VertexQueue;

  constructor(adjacency: Adjacency, maxVertices: number) {
    this.choices = new Int32Array(maxVertices);
    this.#adjacency = adjacency;
    this.#prices = new Float64Array(maxVertices);
    this.#holders = new Int32Array(maxVertices);
    this.#bidders = new VertexQueue(maxVertices);
  }

  refine(duals: Float64Array, floor: number): void {
    const [heaviest, grain] = this.#surveyWeights(floor);
    for (let vertex = 0; vertex < this.#adjacency.vertexCount; vertex++) {
      this.#prices[vertex] = duals[vertex];
    }
    // A step below the precision of the prices would change nothing.
    const finest = Math.max(FINEST_STEP * grain, 4 * Number.EPSILON * heaviest);
    const coarsest = (heaviest - 2 * floor) / REFINEMENT ** 2;
    const rounds = Math.max(0, Math.round(Math.log(coarsest / finest) / Math.log(REFINEMENT)));
    for (let left = rounds; left >= 0; left--) {
      this.#holdRound(finest * REFINEMENT ** left, 2 * floor);
    }
    this.#writeDuals(duals, floor, grain);
  }

  /** The grain is what all weights are multiples of, such as 5 or 100. So are the duals sought. */
  #surveyWeights(floor: number): [heaviest: number, grain: number] {
    const { edgeCount, edgeWeights } = this.#adjacency;
    let heaviest = 0;
    let divisor = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      heaviest = Math.max(heaviest, edgeWeights[edge]);
      if (divisor !== 2)
        divisor = greatestCommonDivisor(Math.abs(edgeWeights[edge] - 2 * floor), divisor);
    }
    return [heaviest, Math.max(1, divisor / 2)];
  }

  #writeDuals(duals: Float64Array, floor: number, grain: number): void {
    const { vertexCount, starts, heads, weights } = this.#adjacency;
    const prices = this.#prices;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let profit = 2 * floor - prices[vertex];
      for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
        profit = Math.max(profit, weights[entry] - prices[heads[entry]]);
      }
      const grains = Math.round(((profit + prices[vertex]) / 2 - floor) / grain);
      duals[vertex] = floor + grain * Math.max(grains, 0);
    }
  }

  #holdRound(step: number, ownWorth: number): void {
    const { vertexCount, size, starts, heads, weights } = this.#adjacency;
    const prices = this.#prices;
    const holders = this.#holders;
    const bidders = this.#bidders;
    holders.fill(-1, 0, vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) bidders.push(vertex);

    let budget = MAX_PASSES_PER_ROUND * size;
    while (bidders.size > UNSERVED_SHARE * vertexCount && budget > 0) {
      const vertex = bidders.shift();
      const end = starts[vertex + 1];
      let best = ownWorth - prices[vertex];
      let second = -Infinity;
      let choice = -1;
      for (let entry = starts[vertex]; entry < end; entry++) {
        const profit = weights[entry] - prices[heads[entry]];
        if (profit <= second) continue;
        second = Math.min(profit, best);
        if (profit <= best) continue;
        best = profit;
        choice = entry;
      }
      budget -= 1 + end - starts[vertex];
      this.choices[vertex] = choice;
      // A vertex without edges has no rival.
      if (second === -Infinity) continue;
      const chosen = choice === -1 ? vertex : heads[choice];
      prices[chosen] += best - second + step;
      if (holders[chosen] !== -1) bidders.push(holders[chosen]);
      holders[chosen] = vertex;
    }
    bidders.clear();
  }
}

function greatestCommonDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestCommonDivisor(second, first % second);
}
