import { runRounds } from "../../paper/algorithm-1.js";
import { Draft } from "../drafting/draft.js";
import { byScore, expectedWeights, largestBudget } from "../drafting/problem.js";
import type { BuiltInStrategy } from "../drafting/strategy.js";

// The `sampling` strategy fits the paper's Algorithm 1 to a budget. Each round simulates the
// outcome of every test, and adds the best matching of that outcome to the plan. Rounds often
// repeat edges, so a budget of k usually allows more than k rounds.

const MAX_ROUNDS = 10_000;

/**
 * Algorithm 1, stopped before the first round that would exceed the largest budget of any vertex.
 * An edge that exceeds only a smaller limit, or the total, is passed over.
 */
export const sampling: BuiltInStrategy = {
  name: "sampling",

  async choose(problem, options) {
    const { graph, budgets } = problem;
    const budget = largestBudget(problem);
    // A large budget may never be exceeded, so the number of rounds has a limit too.
    const sure = Math.min(budget < Infinity ? budget : 8, MAX_ROUNDS);
    const limit = problem.market.affordableSolves(2 ** 23, Math.max(1, sure), MAX_ROUNDS);
    const draft = new Draft(problem);
    const seen = new Set(problem.passed);
    const isAtCeiling = (vertex: number): boolean =>
      problem.market.serves(vertex) && budgets[vertex] === budget && draft.isFull(vertex);

    for (let start = 0; start < limit && draft.open().length > 0; ) {
      const end = Math.min(limit, Math.max(Math.min(sure, 16) + 1, 2 * start));
      const { edges, firstTrials } = await runRounds(problem.market, { start, end }, options);
      const rounds: number[][] = Array.from({ length: end - start }, () => []);
      edges.forEach((edge, index) => {
        if (!seen.has(edge)) rounds[firstTrials[index] - start].push(edge);
        seen.add(edge);
      });
      for (const round of rounds) {
        const ends = round.flatMap((edge) => [graph.sources[edge], graph.targets[edge]]);
        if (ends.some(isAtCeiling)) return draft.tests;
        draft.addAll(byScore(round, expectedWeights(problem.market, round)));
      }
      start = end;
    }
    return draft.tests;
  },
};
