import { EdgeSubset } from "@stochmatch/graph";
import { type Estimate, estimateRatio, runJob, tallyRatio } from "@stochmatch/stochastic";
import { splitOffSmall } from "../evaluation/small-components.js";
import { stakesOf, surpriseOf, unitOf } from "../evaluation/stakes.js";
import { type SamplingOptions, seedOf } from "../jobs/sampling-options.js";
import type { Market } from "../market/market.js";
import { racePlans } from "./race-plans.js";

// Picks the best of several plans with as few samples as possible. All plans are solved on the same
// realizations, so that luck affects them alike. A rival takes the lead once it is clearly better
// than the leader, and drops out once it cannot be better by enough to matter.

const FIRST_SAMPLES = 16;
/** In a huge pool a few samples already tell plans apart, as each averages over so many participants. */
const MIN_SAMPLES = 6;
const MAX_SAMPLES = 8192;
/** For each plan, in vertices and edges solved. */
const RACE_WORK = 2 ** 21;
/**
 * A rival that can be ahead by at most 0.1% is not worth more samples. The limit is written as the
 * rival's share of the two plans' total weight.
 */
const INDIFFERENCE = 0.50025;
/** A lead must be more than rounding. */
const LEAD = 0.5 + 1e-12;
/** A rival that is no better wins one early look in 2,000, and the last look one time in 40. */
const CONFIDENCE = { early: 0.999, last: 0.95 };

interface Runner {
  readonly index: number;
  /** Its edges that must be sampled. */
  readonly edges: EdgeSubset;
  /** The exact expected weight of its other edges. */
  readonly known: number;
  /** Per trial: its whole weight. */
  readonly weights: number[];
}

/**
 * The index of the best plan. The first is the favourite, and gives way only to one that is shown to
 * be better. Small components are worked out exactly. The rest is sampled on common realizations,
 * doubling while a rival is undecided, and every bound allows for rare, heavy edges that were missed.
 */
export async function race(
  market: Market,
  plans: readonly (readonly number[])[],
  options: SamplingOptions,
): Promise<number> {
  const unit = unitOf(market);
  const subsets = plans.map((tests) => market.usable(tests));
  const { exact, sampled } = splitOffSmall(market, subsets);
  let [leader, ...rivals] = subsets.map(
    (subset, index): Runner => ({
      index,
      edges: subset.intersect(sampled),
      known: exact[index].worth / unit,
      weights: [],
    }),
  );
  // Harder rules make a plan slower to solve too, though by much less than they slow the whole
  // pool.
  const work = Math.sqrt(market.rulebook.effort) * (market.graph.vertexCount + leader.edges.size);
  const limit = Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, Math.floor(RACE_WORK / work)));

  for (
    let start = 0, end = Math.min(limit, FIRST_SAMPLES);
    rivals.length > 0 && start < limit;
    start = end, end = Math.min(limit, 2 * end)
  ) {
    const runners = [leader, ...rivals];
    const job = market.job(racePlans, {
      seed: seedOf(options),
      plans: runners.map(({ edges }) => edges.words),
    });
    (await runJob({ ...job, trials: { start, end } }, options)).forEach((weights, position) => {
      const runner = runners[position];
      for (const weight of weights) runner.weights.push(runner.known + weight / unit);
    });

    const confidence = end === limit ? CONFIDENCE.last : CONFIDENCE.early;
    const duel = (rival: Runner): Estimate =>
      shareOf(market, rival, leader, { unit, sampled, confidence });
    for (const rival of rivals) if (duel(rival).low > LEAD) leader = rival;
    rivals = rivals.filter((rival) => rival !== leader && duel(rival).high > INDIFFERENCE);
  }
  return leader.index;
}

/** The rival's share of the two plans' expected weights together, which is above 1/2 if it is better. */
function shareOf(
  market: Market,
  rival: Runner,
  leader: Runner,
  { unit, sampled, confidence }: { unit: number; sampled: EdgeSubset; confidence: number },
): Estimate {
  const shared = new EdgeSubset(market.graph).copyFrom(rival.edges).intersect(leader.edges);
  const differing = new EdgeSubset(market.graph)
    .copyFrom(rival.edges)
    .unite(leader.edges)
    .subtract(shared);
  const samples = rival.weights.length;
  const sums = rival.weights.map((weight, trial) => weight + leader.weights[trial]);
  if (differing.size === 0) {
    const share = rival.known > leader.known * 2 * LEAD ? 1 : 0;
    return { value: share, low: share, high: share, samples };
  }
  const surprise = surpriseOf(stakesOf(market, differing, unit, sampled), samples);
  return estimateRatio(tallyRatio(rival.weights, sums), { confidence, surprise });
}
