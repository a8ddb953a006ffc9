import { EdgeSubset } from "@stochmatch/graph";
import type { SamplingOptions } from "@stochmatch/sparsifier";
import {
  Market,
  type MarketParameters,
  type ShapedTask,
  seedOf,
  subset,
  subsetOfWords,
} from "@stochmatch/sparsifier/internal";
import { runJob, type TrialRange } from "@stochmatch/stochastic";
import type { ExchangeSolver } from "../sampling/solver.js";

// The sampling task behind the `priced` strategy. Each trial draws which planned crossmatches pass,
// and solves the linear relaxation, in which cycles and chains may be used in part. Its dual values
// are the prices of the patients and altruists, and its solution shows which tests are used.

export const PRICE_STREAM = "priced";

export interface PriceSamples {
  /** Per trial and vertex: what a patient or an altruist is worth to the relaxation's optimum. */
  readonly prices: Float64Array[];
  /** Per usable edge, ascending: how much of it was used, summed over the trials. */
  readonly usage: Float64Array;
  /** Per trial: the optimum. */
  readonly weights: number[];
}

/** Solves the linear relaxation on realizations of a plan, whose edges are the words `usable`. */
export const samplePrices: ShapedTask<MarketParameters & { usable: Int32Array }, PriceSamples> = {
  name: "sample-prices",
  fields: { usable: subset },
  solvesPerTrial: () => 4,

  prepare(graph, { seed, terms, usable }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, PRICE_STREAM);
    const solver = market.solver as ExchangeSolver;
    const draw = { among: subsetOfWords(graph, usable), into: new EdgeSubset(graph) };
    const places = new Map(Array.from(draw.among, (edge, place) => [edge, place]));
    return ({ start, end }) => {
      const tally: PriceSamples = {
        prices: [],
        usage: new Float64Array(places.size),
        weights: [],
      };
      for (let trial = start; trial < end; trial++) {
        const { prices, usage, weight } = solver.relax(realizations.draw(trial, draw));
        tally.prices.push(prices);
        tally.weights.push(weight);
        for (const [edge, share] of usage) tally.usage[places.get(edge) as number] += share;
      }
      return tally;
    };
  },

  merge: (earlier, later) => ({
    prices: earlier.prices.concat(later.prices),
    usage: earlier.usage.map((sum, index) => sum + later.usage[index]),
    weights: earlier.weights.concat(later.weights),
  }),
};

/** What some realizations say of a plan. */
export interface Survey extends Omit<PriceSamples, "usage"> {
  readonly trials: TrialRange;
  /** The plan's tests, and the edges that have passed. */
  readonly usable: EdgeSubset;
  /** Per edge: the share of the trials in which it was used. */
  readonly usage: Float64Array;
}

export async function survey(
  market: Market,
  tests: Iterable<number>,
  trials: TrialRange,
  options: SamplingOptions,
): Promise<Survey> {
  const usable = market.usable(tests);
  const job = market.job(samplePrices, { seed: seedOf(options), usable: usable.words });
  const tally = await runJob({ ...job, trials }, options);
  const usage = new Float64Array(market.graph.edgeCount);
  [...usable].forEach((edge, index) => {
    usage[edge] = tally.usage[index] / (trials.end - trials.start);
  });
  return { ...tally, trials, usable, usage };
}
