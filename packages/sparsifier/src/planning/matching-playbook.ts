import { withoutFutileTests } from "./drafting/futile-tests.js";
import { bestLayer } from "./drafting/layers.js";
import { byPriority } from "./drafting/priorities.js";
import { expectedWeights, largestBudget } from "./drafting/problem.js";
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
  const { graph, candidates, passed, total } = problem;
  if (passed.length > 0 || largestBudget(problem) > 1) return false;
  if (total >= candidates.length) return true;
  const scores = expectedWeights(graph, candidates);
  return bestLayer(graph, candidates, scores, { sparing: true }).length <= total;
}
