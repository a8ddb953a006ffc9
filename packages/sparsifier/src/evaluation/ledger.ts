import { type EdgeFilter, EdgeSubset } from "@stochmatch/graph";
import type { Market } from "../market/market.js";

/** What a choice of edges comes to, or the sum or the mean of several. */
export interface Worth {
  /** Its total in what the market aims at. */
  readonly worth: number;
  /** The pool's own weight, the number of matches, and then the matches of each group. */
  readonly counts: Float64Array;
}

export const WEIGHT = 0;
export const MATCHES = 1;
export const FIRST_GROUP = 2;

export function addCounts(first: Float64Array, second: Float64Array, times = 1): Float64Array {
  return first.map((count, index) => count + times * second[index]);
}

/** Solves realizations of a market, and counts all that is reported of each answer. */
export class Ledger {
  readonly #market: Market;
  readonly #matched: EdgeSubset;
  /** Per vertex: the indices of its groups in the counts. */
  readonly #groupsOf: (number[] | undefined)[] = [];
  /** Whether the solver's own weight and size are all that there is to count. */
  readonly #isPlain: boolean;

  constructor(market: Market) {
    const { groups, worths } = market.terms;
    this.#market = market;
    this.#matched = new EdgeSubset(market.graph);
    this.#isPlain = !groups && !worths;
    groups?.forEach(({ members }, index) => {
      for (const vertex of members)
        this.#groupsOf[vertex] = [...(this.#groupsOf[vertex] ?? []), FIRST_GROUP + index];
    });
  }

  /** The best choice among some edges. */
  best(among: EdgeFilter): Worth {
    const matched = this.#matched;
    const weight = this.#market.solver.solveInto(among, matched);
    if (this.#isPlain) return { worth: weight, counts: Float64Array.of(weight, matched.size) };
    return this.total(Array.from(matched, (edge) => [edge, 1]));
  }

  /**
   * The best choice if everything were tested, or an upper bound on it, which can only understate a
   * plan's share.
   */
  omniscient(present: EdgeFilter): Worth {
    const { bound } = this.#market.solver;
    return bound ? this.total(bound(present).usage) : this.best(present);
  }

  /** Adds up some edges, each multiplied by its share or its probability. */
  total(usage: Iterable<readonly [edge: number, share: number]>): Worth {
    const { graph, worths, terms } = this.#market;
    const { weights = graph.weights, groups = [] } = terms;
    const counts = new Float64Array(FIRST_GROUP + groups.length);
    let worth = 0;
    for (const [edge, share] of usage) {
      worth += share * worths[edge];
      counts[WEIGHT] += share * weights[edge];
      counts[MATCHES] += share;
      for (const index of this.#groupsOf[graph.sources[edge]] ?? []) counts[index] += share;
      for (const index of this.#groupsOf[graph.targets[edge]] ?? []) counts[index] += share;
    }
    return { worth, counts };
  }
}
