import { EdgeSubset, type Graph } from "@stochmatch/graph";
import { runJob } from "@stochmatch/stochastic";
import { seedOf } from "../jobs/sampling-options.js";
import { stage } from "../jobs/stage.js";
import type { Market } from "../market/market.js";
import { openMarket, type RoundOptions } from "../market/open-market.js";
import { type EdgeReference, resolveEdges } from "../market/results.js";
import { extraDrawsFor, foldExtraDraws } from "./double-sampling.js";
import { type Evaluation, figuresOf, forecastOf, type PlanTally, summarize } from "./evaluation.js";
import { addCounts, type Worth } from "./ledger.js";
import { cautiousOutlook, type ForecastOptions, statedOutlook } from "./outlooks.js";
import {
  checkPrecision,
  MIN_SAMPLES,
  type PrecisionOptions,
  sampleToPrecision,
} from "./sample-to-precision.js";
import { sampleAll, splitOffSmall } from "./small-components.js";
import { stakesOf, unitOf } from "./stakes.js";
import { weighPlans } from "./weigh-plans.js";

// Measures a plan against testing everything. Small components of the pool are computed exactly,
// and the rest is sampled until the interval is narrow enough. A second, shorter simulation with
// clustered failures then gives the cautious forecast.

/**
 * The options of {@link evaluate}.
 *
 * @category Judge a plan
 */
export interface EvaluateOptions extends PrecisionOptions, ForecastOptions, RoundOptions {}

/**
 * Estimates a plan's share (`ratio`): its expected matched weight over that of testing every edge. Both are
 * measured on the same realizations, which no planner ever sees, whatever the seed. Unless
 * `samples` is given, components that are small enough are worked out exactly.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const { edges } = await plan(graph, { budget: 1 });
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

/** The cautious forecast solves only the plans, and so takes less than this share of an estimate's work. */
const CAUTIOUS_SHARE = 1 / 8;

/** Several plans, on common realizations. */
export async function evaluateAll(
  market: Market,
  plans: readonly Iterable<number>[],
  options: PrecisionOptions & ForecastOptions,
): Promise<Evaluation[]> {
  const useful = market.usefulEdges();
  const own = plans.map((edges) => market.usable(edges).intersect(useful));
  const evaluations = await measure(market, own, stage(options, [0, 0.95]));

  // Cheap trials are run in greater numbers. That also covers an exact estimate, which has no
  // samples.
  const trials = Math.max(
    Math.ceil(evaluations[0].samples * CAUTIOUS_SHARE),
    Math.min(options.samples ?? Infinity, market.affordableSolves(2 ** 18, 6, 8000)),
  );
  const unit = unitOf(market);
  const job = market.job(weighPlans, {
    seed: seedOf(options),
    plans: own.map((edges) => (edges.size === useful.size ? null : edges.words)),
    unit,
    outlook: cautiousOutlook(market, options, trials),
  });
  const last = stage(options, [0.95, 1], 1);
  const tallies = await runJob({ ...job, trials: { start: 0, end: trials } }, last);
  return evaluations.map((evaluation, plan) => ({
    ...evaluation,
    cautious: forecastOf(tallies[plan], unit, market.terms),
  }));
}

async function measure(
  market: Market,
  subsets: readonly EdgeSubset[],
  options: PrecisionOptions & ForecastOptions,
): Promise<Evaluation[]> {
  const useful = market.usefulEdges();
  const outlook = statedOutlook(market, options);
  const split = options.samples === undefined && !outlook ? splitOffSmall : sampleAll;
  const {
    exact: [best, ...exact],
    sampled,
  } = split(market, [useful, ...subsets]);
  const isComplete = subsets.map((subset) => subset.size === useful.size);
  if (options.samples === undefined && sampled.size === 0) {
    checkPrecision(options);
    return exact.map((worth, plan) => ({
      ...exactRatio(worth, best, isComplete[plan]),
      ...figuresOf(worth, best, market.terms),
    }));
  }

  const unit = unitOf(market);
  const basis = {
    unit,
    stakes: stakesOf(market, sampled, unit),
    isBounded: market.solver.bound !== undefined,
    terms: market.terms,
  };
  const sampledCount = sampled.size;
  const words = subsets
    .map((subset) => new EdgeSubset(market.graph).copyFrom(subset).intersect(sampled))
    .map((subset) => (subset.size === sampledCount ? null : subset.words));
  const extraDraws = options.samples === undefined ? extraDrawsFor(market, sampled, subsets) : 0;
  const evaluations = await sampleToPrecision(
    market.job(weighPlans, {
      seed: seedOf(options),
      pool: sampled.words,
      plans: words,
      unit,
      outlook,
      extraDraws,
    }),
    (tallies) =>
      tallies.map((tally, plan) =>
        summarize(
          withExact(foldExtraDraws(tally), exact[plan], best, unit),
          { ...basis, isComplete: isComplete[plan] },
          options,
        ),
      ),
    // A ratio can be precise at once, but the two weights beside it deserve samples where they are cheap.
    {
      first: market.affordableSolves(2 ** 21, MIN_SAMPLES, extraDraws > 0 ? 48 : 400),
      most: market.affordableSolves(2 ** 28, MIN_SAMPLES, 100_000),
      precision: market.rulebook.precision,
    },
    options,
  );
  return evaluations.map((each) => ({ ...each, samples: each.samples * (1 + extraDraws) }));
}

/** Adds the components that were computed exactly. They change the means, and not the spreads. */
function withExact(tally: PlanTally, own: Worth, best: Worth, unit: number): PlanTally {
  const { part, rest } = tally.ratio;
  return {
    ratio: {
      ...tally.ratio,
      part: { ...part, mean: part.mean + own.worth / unit },
      rest: { ...rest, mean: rest.mean + Math.max(0, best.worth - own.worth) / unit },
    },
    own: addCounts(tally.own, own.counts, part.count),
    best: addCounts(tally.best, best.counts, part.count),
  };
}

/** An exact ratio is still a long sum, and its interval allows for the rounding. */
const ROUNDING = 1e-12;

function exactRatio(
  own: Worth,
  best: Worth,
  isComplete: boolean,
): Pick<Evaluation, "ratio" | "low" | "high" | "samples"> {
  const ratio = best.worth > 0 ? Math.min(1, own.worth / best.worth) : 1;
  return {
    ratio,
    low: isComplete ? 1 : ratio * (1 - ROUNDING),
    high: Math.min(1, ratio * (1 + ROUNDING)),
    samples: 0,
  };
}
