import { withoutFutileTests } from "./drafting/futile-tests.js";
import { isOneMatching } from "./drafting/layers.js";
import { byPriority } from "./drafting/priorities.js";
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
