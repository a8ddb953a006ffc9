import { EdgeSubset } from "@stochmatch/graph";
import { mergeMeans } from "@stochmatch/stochastic";
import type { Market } from "../market/market.js";
import type { PlanTally } from "./evaluation.js";
import { addCounts } from "./ledger.js";

// In a dense pool nearly everyone is matched if everything is tested, so most of a ratio's noise comes from
// the plan's side. Most of the work comes from the other side. So the plan alone is solved on further
// realizations, and the two sides are joined by regression. Surveys call this double sampling.

/** Fewer further realizations than this in a trial would not pay for the error of the regression. */
const LEAST_DRAWS = 3;
const MOST_DRAWS = 15;

/**
 * The further realizations of a plan in each trial, which cost about as much as the trial's solve of the
 * pool. Several plans get none, so that all are measured against the same best possible weight.
 */
export function extraDrawsFor(
  { graph, rulebook }: Market,
  pool: EdgeSubset,
  plans: readonly EdgeSubset[],
): number {
  if (
    plans.length > 1 ||
    pool.size === new EdgeSubset(graph).copyFrom(pool).intersect(plans[0]).size
  )
    return 0;
  const draws = Math.floor((rulebook.effort * pool.size) / (plans[0].size + graph.vertexCount) / 4);
  return draws < LEAST_DRAWS ? 0 : Math.min(MOST_DRAWS, draws);
}

/** A tally of the paired trials alone, with the means and the smaller spreads that all trials justify. */
export function foldExtraDraws({ extra, ...tally }: PlanTally): PlanTally {
  if (!extra) return tally;
  const { part, rest, jointSpread } = tally.ratio;
  const all = mergeMeans(part, extra.ratio.part);
  const share = part.count / all.count;
  // Where the plan does better, the best possible weight is taken to rise too, by at most as much.
  const slope = part.spread > 0 ? Math.max(-1, Math.min(0, jointSpread / part.spread)) : 0;
  const unexplained = rest.spread - 2 * slope * jointSpread + slope * slope * part.spread;
  // The slope is itself estimated, which costs two of the sample's degrees of freedom.
  const residual = (Math.max(0, unexplained) * (part.count - 1)) / (part.count - 3);
  const spread = (share * all.spread * (part.count - 1)) / (all.count - 1);
  const own = addCounts(tally.own, extra.own).map((sum) => share * sum);
  return {
    ratio: {
      part: { ...part, mean: all.mean, spread },
      rest: {
        ...rest,
        mean: Math.max(0, rest.mean + slope * (all.mean - part.mean)),
        spread: residual + slope * slope * spread,
      },
      jointSpread: slope * spread,
    },
    own,
    best: addCounts(tally.best, addCounts(own, tally.own, -1), 1 + slope),
  };
}
