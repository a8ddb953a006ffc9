import { drawArrivalOrder, type Scheme } from "@stochmatch/rcrs";
import { type Estimate, estimateMean, RandomStream, tallyMean } from "@stochmatch/stochastic";

// Computes the probability that Algorithm 3 leaves some vertices available. Algorithm 2 divides by
// this probability, so it comes from a formula: an estimate made by counting could be 0.

const MAX_ENUMERATED_VERTICES = 7;
const MIN_ORDERS = 32;
const MAX_ORDERS = 500;
/** The most work to spend, as the number of orders times the vertices and edges. */
const MAX_WORK = 2 ** 22;

/**
 * The probability that no active edge touches a set of vertices S.
 *
 * Batches are independent, so for a given order of arrival the probability is Π_w (1 − m_w), where
 * m_w is the total fraction of the edges in w's batch that touch S. This product is averaged over
 * all orders if few vertices have edges, and otherwise over a sample of orders.
 */
export class Availability {
  readonly #scheme: Scheme;
  /** Per order and vertex: the position of arrival from 1, or 0 if it is there from the start. */
  readonly #ranks: Int32Array[];
  /**
   * Half the width of an interval whose spread is 1. It is computed once, because all estimates
   * have the same sample size.
   */
  readonly #critical: number;

  /** `workPerOrder` is about how many edges the caller will ask about. */
  constructor(scheme: Scheme, seed: number, workPerOrder: number) {
    const { graph } = scheme;
    const stream = new RandomStream(seed, "orders");
    const draw = (trial: number): Int32Array => drawArrivalOrder(scheme, stream.sequence(trial));
    const relevant = [...draw(0)].filter((vertex) => graph.degree(vertex) > 0);
    const affordable = Math.floor(MAX_WORK / (graph.vertexCount + workPerOrder));
    const length = Math.max(MIN_ORDERS, Math.min(MAX_ORDERS, affordable));
    this.#scheme = scheme;
    const isExact = relevant.length <= MAX_ENUMERATED_VERTICES;
    this.#critical = isExact ? 0 : estimateMean({ count: length, mean: 0, spread: 1 }).high;
    const orders = isExact ? permutations(relevant) : Array.from({ length }, (_, i) => draw(i));
    this.#ranks = orders.map((order) => {
      const ranks = new Int32Array(graph.vertexCount);
      for (let index = 0; index < order.length; index++) ranks[order[index]] = index + 1;
      return ranks;
    });
  }

  /** For each order of arrival: the probability that no active edge touches `vertices`. */
  #products(vertices: readonly number[]): Float64Array {
    const { graph, fractions } = this.#scheme;
    const edges = [...new Set(vertices.flatMap((vertex) => [...graph.incidentEdges(vertex)]))];
    // Only a few vertices' batches matter, so those vertices get consecutive slots from 0.
    const slots = new Map<number, number>();
    const slotOf = (vertex: number): number =>
      slots.get(vertex) ?? slots.set(vertex, slots.size).size - 1;
    const ends = edges.map((edge) => {
      const [source, target] = [graph.sources[edge], graph.targets[edge]];
      const fraction = fractions[edge];
      return { source, target, sourceSlot: slotOf(source), targetSlot: slotOf(target), fraction };
    });

    const touching = new Float64Array(slots.size);
    return Float64Array.from(this.#ranks, (ranks) => {
      for (const { source, target, sourceSlot, targetSlot, fraction } of ends) {
        touching[ranks[source] > ranks[target] ? sourceSlot : targetSlot] += fraction;
      }
      let product = 1;
      for (let slot = 0; slot < touching.length; slot++) {
        product *= Math.max(0, 1 - touching[slot]);
        touching[slot] = 0;
      }
      return product;
    });
  }

  estimate(vertices: readonly number[]): Estimate {
    const { count, mean, spread } = tallyMean(this.#products(vertices));
    const margin = this.#critical * Math.sqrt(spread);
    return {
      value: mean,
      low: Math.max(0, mean - margin),
      high: Math.min(1, mean + margin),
      samples: count,
    };
  }
}

function permutations(items: readonly number[]): number[][] {
  return items.reduce<number[][]>(
    (orders, item) =>
      orders.flatMap((order) => [...order, item].map((_, at) => order.toSpliced(at, 0, item))),
    [[]],
  );
}
