import { EdgeSubset, type Graph } from "@stochmatch/graph";
import { runJob } from "@stochmatch/stochastic";
import { seedOf } from "../jobs/sampling-options.js";
import { stage } from "../jobs/stage.js";
import type { Market } from "../market/market.js";
import { openMarket, type RoundOptions } from "../market/open-market.js";
import { type EdgeReference, resolveEdges } from "../market/results.js";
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

/**
 * The options of {@link evaluate}.
 *
 * @category Judge a plan
 */
export interface EvaluateOptions extends PrecisionOptions, ForecastOptions, RoundOptions {}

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

/** The cautious forecast may take this share of the work of the estimate that it goes with. */
const CAUTIOUS_WORK = 0.05;

/** Several plans, on common realizations. */
export async function evaluateAll(
  market: Market,
  plans: readonly Iterable<number>[],
  options: PrecisionOptions & ForecastOptions,
): Promise<Evaluation[]> {
  const useful = market.usefulEdges();
  const own = plans.map((edges) => market.usable(edges).intersect(useful));
  const evaluations = await measure(market, own, stage(options, [0, 1 - CAUTIOUS_WORK]));

  // The cautious forecast solves only the plans, and as few times as its share of the work allows.
  const sizeOf = (edges: EdgeSubset): number => edges.size + market.graph.vertexCount;
  const planWork = own.reduce((sum, edges) => sum + sizeOf(edges), 0);
  const { samples } = evaluations[0];
  const trials = Math.max(
    Math.min(samples, Math.floor(samples * CAUTIOUS_WORK * (1 + sizeOf(useful) / planWork))),
    Math.min(options.samples ?? Infinity, market.affordableSolves(2 ** 17 / own.length, 8, 4000)),
  );
  const unit = unitOf(market);
  const job = market.job(weighPlans, {
    seed: seedOf(options),
    plans: own.map((edges) => (edges.size === useful.size ? null : edges.words)),
    unit,
    outlook: cautiousOutlook(market, options, trials),
  });
  const last = stage(options, [1 - CAUTIOUS_WORK, 1], 1);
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
  return sampleToPrecision(
    market.job(weighPlans, {
      seed: seedOf(options),
      pool: sampled.words,
      plans: words,
      unit,
      outlook,
    }),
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
