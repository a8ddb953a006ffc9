import { checkNumber } from "@stochmatch/graph";
import { learnEffects, type Observed, type Spreads } from "@stochmatch/stochastic/internal";
import type { Outlook } from "../market/clustered-tests.js";
import type { Market } from "../market/market.js";

// Sets out what a forecast assumes about clustered failures. Each participant, and the pool as a
// whole, may have a hidden tendency to pass or fail. An outlook holds what the results so far say
// about those tendencies, and `clustered-tests.ts` draws realizations from it.

/**
 * How far failures are taken to cluster.
 *
 * @category Judge a plan
 */
export interface ForecastOptions {
  /**
   * The standard deviation of each participant's hidden tendency to pass or fail, beside a test's own
   * noise of 1. Each test keeps its probability. It changes all figures, and no plan.
   * @defaultValue 0, and 0.5 for the cautious forecast
   */
  readonly clustering?: number;
}

/**
 * The clustering is about what real outcomes have shown. The pool's spread is a choice: it lets the
 * first results correct a wrong base rate, and understates a later round if the rate was right.
 */
export const CAUTIOUS: Spreads = { participant: 0.5, pool: 0.3 };

/** What the figures of an estimate assume. Undefined for independent tests. */
export function statedOutlook(market: Market, options: ForecastOptions): Outlook | undefined {
  const participant = checkNumber("clustering", options.clustering ?? 0, { min: 0, max: 10 });
  return participant > 0 ? outlookOf(market, { participant, pool: 0 }, 1) : undefined;
}

export function cautiousOutlook(market: Market, options: ForecastOptions, trials: number): Outlook {
  const participant = options.clustering ?? CAUTIOUS.participant;
  return outlookOf(market, { ...CAUTIOUS, participant }, trials);
}

function outlookOf(market: Market, spreads: Spreads, slices: number): Outlook {
  const { means, variances } = learnEffects(market.graph.vertexCount, resultsOf(market), spreads);
  return { spreads, means, variances, slices };
}

/** In the pool's order. */
function* resultsOf(market: Market): Generator<Observed> {
  if (!market.observed) return;
  const { pool, passed, failed } = market.observed;
  const effectOf = (vertex: number): number => (market.serves(vertex) ? vertex : -1);
  for (const edge of [...passed, ...failed].sort((a, b) => a - b)) {
    yield {
      ends: [effectOf(pool.sources[edge]), effectOf(pool.targets[edge])],
      probability: pool.probabilities[edge],
      passed: passed.has(edge),
    };
  }
}
