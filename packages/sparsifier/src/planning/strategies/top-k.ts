import { byScore, expectedWeights } from "../drafting/problem.js";
import type { BuiltInStrategy } from "../drafting/strategy.js";

/** Edges by weight times probability, while both ends have budget. */
export const topK: BuiltInStrategy = {
  name: "top-k",
  choose: ({ graph, candidates }) => byScore(candidates, expectedWeights(graph, candidates)),
};
