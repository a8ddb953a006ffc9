import { byScore, expectedWeights } from "../drafting/problem.js";
import type { BuiltInStrategy } from "../drafting/strategy.js";

/**
 * A simple baseline: takes the edges in descending order of weight times probability, while both
 * ends have budget.
 */
export const topK: BuiltInStrategy = {
  name: "top-k",
  choose: ({ market, candidates }) => byScore(candidates, expectedWeights(market, candidates)),
};
