import { degrees, maxDegree } from "@stochmatch/graph";
import { checkpoint } from "@stochmatch/stochastic";
import type { Market } from "../../market/market.js";
import { byScore, expectedWeights, largestBudget } from "../drafting/problem.js";
import type { BuiltInStrategy } from "../drafting/strategy.js";

// The `edcs` strategy spreads the tests evenly over the participants. It drops an edge whose two
// ends already have many tests, adds an edge whose ends have few, and repeats until nothing
// changes. A bound, β, says what counts as many, and a binary search finds the largest β that keeps
// the budget.

/**
 * Every change raises a bounded potential function, so the passes always end. This limit only keeps
 * them from taking long.
 */
const MAX_PASSES = 100;

/**
 * An edge-degree constrained subgraph, after Assadi and Bernstein, with the largest β that fits.
 *
 * Their graphs are unweighted. Here an edge counts as its weight times its probability, a_e, and a
 * vertex's degree is the sum of those. The two ends of an edge in the subgraph have degrees that
 * add up to at most β a_e, and those of any other to at least (β − 2) a_e.
 */
export const edcs: BuiltInStrategy = {
  name: "edcs",
  serves: ["matching"],

  async choose(problem, { signal }) {
    const { market, graph, candidates, passed } = problem;
    const pool = candidates.concat(passed);
    const edges = byScore(pool, expectedWeights(market, pool));
    const isPassed = new Set(passed);
    const budget = Math.min(largestBudget(problem), problem.total, maxDegree(graph, edges));
    const testsAt = (bound: number): number[] =>
      constrainedSubgraph(market, edges, bound + 0.5).filter((edge) => !isPassed.has(edge));

    // No vertex has more than β − 1 edges, and on an even graph each has about β / 2.
    let fitting = budget + 1;
    let tests = testsAt(fitting);
    for (let tooLarge = 2 * budget + 1; tooLarge - fitting > 1; ) {
      await checkpoint(signal);
      const middle = (fitting + tooLarge) >> 1;
      const attempt = testsAt(middle);
      if (degrees(graph, attempt).some((degree) => degree > budget)) tooLarge = middle;
      else [fitting, tests] = [middle, attempt];
    }
    return tests;
  },
};

export function constrainedSubgraph(
  market: Market,
  edges: readonly number[],
  beta: number,
): number[] {
  const { graph } = market;
  const { sources, targets } = graph;
  const values = expectedWeights(market, edges);
  const loads = new Float64Array(graph.vertexCount);
  const isIn = new Uint8Array(edges.length);
  for (let pass = 0, changes = 1; changes > 0; pass++) {
    changes = 0;
    edges.forEach((edge, position) => {
      const value = values[position];
      const load = loads[sources[edge]] + loads[targets[edge]];
      const mustLeave = isIn[position] && load > beta * value;
      const mustJoin = !isIn[position] && load < (beta - 2) * value && pass < MAX_PASSES;
      if (!mustLeave && !mustJoin) return;
      isIn[position] ^= 1;
      loads[sources[edge]] += mustJoin ? value : -value;
      loads[targets[edge]] += mustJoin ? value : -value;
      changes++;
    });
  }
  return edges.filter((_, position) => isIn[position]);
}
