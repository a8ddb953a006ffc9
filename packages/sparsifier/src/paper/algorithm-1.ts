import { type Graph, maxDegree } from "@stochmatch/graph";
import { runJob, type TrialRange } from "@stochmatch/stochastic";
import { countMatches, type MatchCounts } from "../evaluation/count-matches.js";
import { checkTrialCount, type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { openMarket } from "../market/open-market.js";
import type { MarketOptions } from "../market/participants.js";

// The paper's way to choose tests: simulate the outcome of every test, find the best matching of
// that outcome, and repeat. The plan is the union of those matchings. An edge that is often in the
// best matching is almost sure to be planned, and each round adds at most one matching's worth of
// tests.

/**
 * The options of {@link sparsify}.
 *
 * @category Run the paper
 */
export interface SparsifyOptions extends SamplingOptions, MarketOptions {
  /** How many realizations to solve: the paper's t. */
  readonly rounds: number;
}

/**
 * The paper's subgraph Q.
 *
 * @category Run the paper
 */
export interface Sparsifier {
  /** Edge indices, ascending. */
  readonly edges: number[];
  /** The most edges at one vertex, which is at most its capacity times the rounds. */
  readonly maxDegree: number;
}

/**
 * Algorithm 1 of Derakhshan and Saneian: draws `rounds` realizations and returns the union of their
 * maximum weight matchings. Edge e is in the union with probability 1 − (1 − x_e)^rounds.
 *
 * The algorithm runs unchanged on any market, but the paper's theorem covers only plain matchings
 * without drop-outs.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const { edges, maxDegree } = await sparsify(graph, { rounds: 8, seed: 1 });
 * ```
 *
 * @category Run the paper
 */
export async function sparsify(graph: Graph, options: SparsifyOptions): Promise<Sparsifier> {
  const rounds = checkTrialCount("rounds", options?.rounds);
  const market = openMarket(graph, { ...options, results: undefined });
  const { edges } = await runRounds(market, { start: 0, end: rounds }, options);
  return { edges, maxDegree: maxDegree(graph, edges) };
}

/** Runs a range of Algorithm 1's rounds. A round's result does not depend on the range. */
export function runRounds(
  market: Market,
  trials: TrialRange,
  options: SamplingOptions,
): Promise<MatchCounts> {
  const parameters = { seed: seedOf(options), stream: "sparsify" };
  return runJob({ ...market.job(countMatches, parameters), trials }, options);
}
