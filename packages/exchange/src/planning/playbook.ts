import {
  byScore,
  isSmallEnough,
  type Playbook,
  sampling,
  topK,
} from "@stochmatch/sparsifier/internal";
import { exhaustive } from "./exhaustive.js";
import { iterated, optimistic } from "./iterated.js";
import { withoutLooseEnds } from "./loose-ends.js";
import { priced } from "./priced.js";
import { survey } from "./sample-prices.js";

/** Far from the trials that `priced` has learnt from. */
const RANKING_TRIALS = { start: 2 ** 20, end: 2 ** 20 + 128 };

export const playbook: Playbook = {
  strategies: [priced, iterated, sampling, topK, optimistic, exhaustive],
  // `priced` learns from samples, and so may drop a rare, heavy cycle. It has to prove its plan.
  contenders(problem) {
    if (isSmallEnough(problem)) return [exhaustive];
    // Algorithm 1 solves the whole pool exactly, which in a large one takes long and has never won.
    return [iterated, priced, ...(problem.market.solver.bound ? [] : [sampling]), topK];
  },
  prune: ({ market }, tests) => withoutLooseEnds(market, tests),

  /** By how often a crossmatch becomes a transplant. */
  async prioritize(market, tests, options) {
    if (tests.length === 0) return [];
    const { usage } = await survey(market, tests, RANKING_TRIALS, options);
    return byScore(
      tests,
      tests.map((edge) => usage[edge]),
    );
  },
};
