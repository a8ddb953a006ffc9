import { byScore, expectedWeights } from "../planning/problem.js";
import type { Strategy } from "../planning/strategy.js";

/** Edges by weight times probability, while both ends have budget. */
export const topK: Strategy = {
  name: "top-k",
  choose: ({ graph, candidates }) => byScore(candidates, expectedWeights(graph, candidates)),
};
