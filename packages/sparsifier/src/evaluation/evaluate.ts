import type { Graph } from "@stochmatch/graph";
import { seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { openMarket, type RoundOptions } from "../market/open-market.js";
import { type EdgeReference, resolveEdges } from "../market/results.js";
import { type Evaluation, summarize } from "./evaluation.js";
import { MIN_SAMPLES, type PrecisionOptions, sampleToPrecision } from "./sample-to-precision.js";
import { stakesOf } from "./stakes.js";
import { weighPlans } from "./weigh-plans.js";

/** The options of {@link evaluate}. */
export interface EvaluateOptions extends PrecisionOptions, RoundOptions {}

/**
 * Estimates a plan's ratio: its expected matched weight over that of testing every edge. Both are
 * measured on the same realizations, which no planner ever sees, whatever the seed.
 *
 * @example
 * ```ts
 * const { ratio, low, high } = await evaluate(graph, edges, { samples: 1000, seed: 1 });
 * ```
 */
export async function evaluate(
  graph: Graph,
  edges: Iterable<EdgeReference>,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const market = openMarket(graph, options);
  return (await evaluateAll(market, [resolveEdges(graph, edges, "The plan", options)], options))[0];
}

/** Several plans, on common realizations. */
export function evaluateAll(
  market: Market,
  plans: readonly Iterable<number>[],
  options: PrecisionOptions,
): Promise<Evaluation[]> {
  const subsets = plans.map((edges) => market.usable(edges));
  const stakes = subsets.map((subset) => stakesOf(market, subset));
  const words = subsets.map((subset, plan) => (stakes[plan].isComplete ? null : subset.words));
  return sampleToPrecision(
    market.job(weighPlans, { seed: seedOf(options), plans: words, unit: stakes[0].unit }),
    (tallies) => tallies.map((tally, plan) => summarize(tally, stakes[plan], options)),
    // A ratio can be precise at once, but the two weights beside it deserve samples where they are cheap.
    {
      first: market.affordableSolves(2 ** 21, MIN_SAMPLES, 400),
      most: market.affordableSolves(2 ** 28, MIN_SAMPLES, 100_000),
      precision: market.rulebook.precision,
    },
    options,
  );
}
