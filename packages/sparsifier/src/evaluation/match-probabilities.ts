import { EdgeSubset, type Graph } from "@stochmatch/graph";
import { type IntervalOptions, runJob } from "@stochmatch/stochastic";
import { checkTrialCount, type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { openMarket } from "../market/open-market.js";
import { isEnumerable, outcomesOf } from "../market/outcomes.js";
import type { MarketOptions } from "../market/participants.js";
import { countMatches } from "./count-matches.js";
import { proportionsOf } from "./proportions.js";

// Finds how often each edge is in the best matching if everything is tested. The paper calls this
// x_e, and its proof splits the edges by it. A tiny graph is computed exactly from all its
// outcomes, and any other is sampled.

/**
 * The options of {@link estimateMatchProbabilities}.
 *
 * @category Take the proof apart
 */
export interface MatchProbabilityOptions extends SamplingOptions, IntervalOptions, MarketOptions {
  /**
   * How many realizations to solve.
   * @defaultValue none if the graph is small enough to enumerate, else 1,000
   */
  readonly samples?: number;
}

/**
 * For each edge, its probability of being in the omniscient optimum: the paper's x_e.
 *
 * @category Take the proof apart
 */
export interface MatchProbabilities {
  /** The estimates. In a plain matching, they are a fractional matching. */
  readonly values: Float64Array;
  /** The lower end of each edge's own interval. */
  readonly low: Float64Array;
  /** The upper end. */
  readonly high: Float64Array;
  /** How many realizations were solved. */
  readonly samples: number;
  /** Whether those were all there are, so that the values are exact. */
  readonly exact: boolean;
}

/**
 * Estimates each edge's probability of being in the maximum weight matching of a realization. Where
 * optima tie, that is the one which the solver picks, as it is for {@link sparsify}.
 *
 * @category Take the proof apart
 */
export async function estimateMatchProbabilities(
  graph: Graph,
  options: MatchProbabilityOptions = {},
): Promise<MatchProbabilities> {
  const market = openMarket(graph, { ...options, results: undefined });
  if (options.samples === undefined && isEnumerable(market, EdgeSubset.where(graph))) {
    return enumerateMatchProbabilities(market);
  }
  const samples = checkTrialCount("samples", options.samples ?? 1000);
  const proportion = proportionsOf(samples, options);
  const parameters = { seed: seedOf(options), stream: "match-probabilities" };
  const trials = { start: 0, end: samples };
  const { edges, counts } = await runJob(
    { ...market.job(countMatches, parameters), trials },
    options,
  );

  const values = new Float64Array(graph.edgeCount);
  const low = new Float64Array(graph.edgeCount);
  const high = new Float64Array(graph.edgeCount).fill(proportion(0).high);
  edges.forEach((edge, index) => {
    const estimate = proportion(counts[index]);
    values[edge] = estimate.value;
    low[edge] = estimate.low;
    high[edge] = estimate.high;
  });
  return { values, low, high, samples, exact: false };
}

function enumerateMatchProbabilities(market: Market): MatchProbabilities {
  const { graph, solver } = market;
  const values = new Float64Array(graph.edgeCount);
  const matched = new EdgeSubset(graph);
  let samples = 0;
  for (const { present, probability } of outcomesOf(market, EdgeSubset.where(graph))) {
    solver.solveInto(present, matched);
    for (const edge of matched) values[edge] = Math.min(1, values[edge] + probability);
    samples++;
  }
  return { values, low: values.slice(), high: values.slice(), samples, exact: true };
}
