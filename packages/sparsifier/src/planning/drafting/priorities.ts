import { affordableSolves, type SamplingOptions } from "../../jobs/sampling-options.js";
import type { Market } from "../../market/market.js";
import { Draft } from "./draft.js";
import { GainEstimator } from "./gain-estimator.js";
import { bestLayer, placesLeft } from "./layers.js";
import { byScore } from "./problem.js";

// Puts a finished plan in order of usefulness, for users who may not get through all of it. The
// plan is built again from its own tests, layer by layer, and each test is ranked by the gain that
// it had when it was added.

/** Later tests add so little that one estimate for all of them will do. */
const RANKED_LAYERS = 6;

/** Returns the tests with the most useful first. */
export async function byPriority(
  market: Market,
  tests: readonly number[],
  options: SamplingOptions,
): Promise<number[]> {
  const { graph, passed } = market;
  const candidates = tests.toSorted((a, b) => a - b);
  const budgets = new Float64Array(graph.vertexCount).fill(Infinity);
  const draft = new Draft({ market, graph, passed, candidates, budgets, total: Infinity });
  const estimator = new GainEstimator(affordableSolves(graph, 2 ** 17, 6, 64), options);
  const scores: number[] = [];
  for (let layer = 1; scores.length < tests.length; layer++) {
    const open = draft.open();
    const gains = await estimator.estimate(draft, open);
    const places = placesLeft(draft);
    const matching =
      layer < RANKED_LAYERS ? bestLayer(graph, open, gains, { places, bits: 10 }) : [];
    for (const position of matching.length > 0 ? matching : open.keys()) {
      draft.addAll([open[position]]);
      scores.push(gains[position]);
    }
  }
  return byScore(draft.tests, scores);
}
