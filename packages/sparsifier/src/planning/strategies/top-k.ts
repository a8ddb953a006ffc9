import { byScore, expectedWeights } from "../drafting/problem.js";
import type { BuiltInStrategy } from "../drafting/strategy.js";

/** Edges by weight times chance of existing, while both ends have budget. */
export const topK: BuiltInStrategy = {
  name: "top-k",
  choose: ({ market, candidates }) => byScore(candidates, expectedWeights(market, candidates)),
};
