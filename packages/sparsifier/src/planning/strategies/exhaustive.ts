import { StochmatchError } from "@stochmatch/graph";
import { expectedOptima, type PieceFinder, singleMatches } from "../drafting/expected-optima.js";
import { type BuiltInStrategy, MATCHINGS, type Problem } from "../drafting/strategy.js";

// The `exhaustive` strategy finds the best plan for a tiny pool. It computes the exact expected
// weight of every subset of the edges, and takes the best subset that keeps the budgets. The work
// doubles with each edge, so larger pools are refused.

const MAX_EDGES = 21;

export function isSmallEnough({ candidates, passed }: Problem): boolean {
  return candidates.length + passed.length <= MAX_EDGES;
}

export const exhaustive: BuiltInStrategy = {
  name: "exhaustive",
  serves: MATCHINGS,
  choose: (problem) => tryEveryPlan(problem, singleMatches),
};

/** The best plan there is, from the exact expected weight of every plan, in O(m 2^m). */
export function tryEveryPlan(problem: Problem, findPieces: PieceFinder): number[] {
  const { graph, candidates, passed, budgets, total } = problem;
  if (!isSmallEnough(problem)) {
    throw new StochmatchError(
      "TOO_LARGE",
      `The exhaustive strategy takes at most ${MAX_EDGES} edges that could be matched, and ` +
        `this pool has ${candidates.length + passed.length}.`,
    );
  }
  const values = expectedOptima(problem.market, candidates.concat(passed), findPieces);
  const used = new Int32Array(graph.vertexCount);
  const given = values.length - 2 ** candidates.length;
  let best = given;

  // Leaving an edge out is tried first, so a test that adds nothing is never kept.
  const extend = (bit: number, plan: number, size: number): void => {
    if (values[plan] > values[best] * (1 + 1e-13)) best = plan;
    for (let next = 0; next < bit && size < total; next++) {
      const [u, v] = [graph.sources[candidates[next]], graph.targets[candidates[next]]];
      if (used[u] >= budgets[u] || used[v] >= budgets[v]) continue;
      used[u]++;
      used[v]++;
      extend(next, plan | (1 << next), size + 1);
      used[u]--;
      used[v]--;
    }
  };
  extend(candidates.length, given, 0);
  return candidates.filter((_, bit) => best & (1 << bit));
}
