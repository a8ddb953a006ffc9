import type { Graph } from "@stochmatch/graph";
import { seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { openMarket, type RoundOptions } from "../market/open-market.js";
import { type EdgeReference, resolveEdges } from "../market/results.js";
import type { Worth } from "../market/rules.js";
import { type Evaluation, type PlanTally, summarize } from "./evaluation.js";
import {
  checkPrecision,
  MIN_SAMPLES,
  type PrecisionOptions,
  sampleToPrecision,
} from "./sample-to-precision.js";
import { sampleAll, splitOffSmall } from "./small-components.js";
import { stakesOf, unitOf } from "./stakes.js";
import { weighPlans } from "./weigh-plans.js";

/**
 * The options of {@link evaluate}.
 *
 * @category Judge a plan
 */
export interface EvaluateOptions extends PrecisionOptions, RoundOptions {}

/**
 * Estimates a plan's ratio: its expected matched weight over that of testing every edge. Both are
 * measured on the same realizations, which no planner ever sees, whatever the seed. Unless
 * `samples` is given, components that are small enough are worked out exactly.
 *
 * @example
 * ```ts
 * const { ratio, low, high } = await evaluate(graph, edges, { samples: 1000, seed: 1 });
 * ```
 *
 * @category Judge a plan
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
export async function evaluateAll(
  market: Market,
  plans: readonly Iterable<number>[],
  options: PrecisionOptions,
): Promise<Evaluation[]> {
  const useful = market.usefulEdges();
  const subsets = plans.map((edges) => market.usable(edges).intersect(useful));
  const split = options.samples === undefined ? splitOffSmall : sampleAll;
  const {
    exact: [best, ...exact],
    sampled,
  } = split(market, [useful, ...subsets]);
  const isComplete = subsets.map((subset) => subset.size === useful.size);
  if (options.samples === undefined && sampled.size === 0) {
    checkPrecision(options);
    return exact.map((worth, plan) => exactEvaluation(worth, best, isComplete[plan]));
  }

  const unit = unitOf(market);
  const basis = {
    unit,
    stakes: stakesOf(market, sampled, unit),
    isBounded: market.solver.bound !== undefined,
  };
  const sampledCount = sampled.size;
  const words = subsets.map((subset) =>
    subset.intersect(sampled).size === sampledCount ? null : subset.words,
  );
  return sampleToPrecision(
    market.job(weighPlans, { seed: seedOf(options), pool: sampled.words, plans: words, unit }),
    (tallies) =>
      tallies.map((tally, plan) =>
        summarize(
          withExact(tally, exact[plan], best, unit),
          { ...basis, isComplete: isComplete[plan] },
          options,
        ),
      ),
    // A ratio can be precise at once, but the two weights beside it deserve samples where they are cheap.
    {
      first: market.affordableSolves(2 ** 21, MIN_SAMPLES, 400),
      most: market.affordableSolves(2 ** 28, MIN_SAMPLES, 100_000),
      precision: market.rulebook.precision,
    },
    options,
  );
}

/** What was worked out is the same in every trial, so it moves the means and not the spreads. */
function withExact(
  { ratio, matches }: PlanTally,
  own: Worth,
  best: Worth,
  unit: number,
): PlanTally {
  const { part, rest } = ratio;
  return {
    ratio: {
      ...ratio,
      part: { ...part, mean: part.mean + own.weight / unit },
      rest: { ...rest, mean: rest.mean + Math.max(0, best.weight - own.weight) / unit },
    },
    matches: matches + part.count * own.matches,
  };
}

/** An exact ratio is still a long sum, and its interval allows for the rounding. */
const ROUNDING = 1e-12;

function exactEvaluation({ weight, matches }: Worth, best: Worth, isComplete: boolean): Evaluation {
  const ratio = best.weight > 0 ? Math.min(1, weight / best.weight) : 1;
  return {
    ratio,
    low: isComplete ? 1 : ratio * (1 - ROUNDING),
    high: Math.min(1, ratio * (1 + ROUNDING)),
    samples: 0,
    planned: weight,
    omniscient: best.weight,
    matches,
  };
}
