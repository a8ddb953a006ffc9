import { Draft } from "./drafting/draft.js";
import { withoutFutileTests } from "./drafting/futile-tests.js";
import { bestLayer, placesLeft } from "./drafting/layers.js";
import { byPriority } from "./drafting/priorities.js";
import { expectedWeights } from "./drafting/problem.js";
import type { Problem } from "./drafting/strategy.js";
import type { Playbook } from "./playbook.js";
import { edcs } from "./strategies/edcs.js";
import { exhaustive, isSmallEnough } from "./strategies/exhaustive.js";
import { gain } from "./strategies/gain.js";
import { independent } from "./strategies/independent.js";
import { iterated } from "./strategies/iterated.js";
import { optimistic } from "./strategies/optimistic.js";
import { random } from "./strategies/random.js";
import { sampling } from "./strategies/sampling.js";
import { topK } from "./strategies/top-k.js";

export const matchingPlaybook: Playbook = {
  strategies: [gain, iterated, sampling, independent, edcs, topK, random, optimistic, exhaustive],

  contenders(problem) {
    if (isOneMatching(problem)) return [iterated];
    if (isSmallEnough(problem)) return [exhaustive];
    return [gain, iterated, topK, sampling, ...(problem.passed.length > 0 ? [optimistic] : [])];
  },

  prune: withoutFutileTests,
  prioritize: byPriority,
};

/** Then every test that passes is matched, and the best plan is a matching on expected weights. */
function isOneMatching(problem: Problem): boolean {
  const { market, graph, candidates, passed, budgets, total } = problem;
  if (
    passed.length > 0 ||
    market.capacities.some((places, vertex) => places > 0 && budgets[vertex] > places)
  )
    return false;
  if (total >= candidates.length) return true;
  const scores = expectedWeights(market, candidates);
  const places = placesLeft(new Draft(problem));
  return bestLayer(graph, candidates, scores, { sparing: true, places }).length <= total;
}
