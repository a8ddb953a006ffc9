import { StochmatchError } from "@stochmatch/graph";
import { type BuiltInStrategy, MATCHINGS, type Problem } from "../drafting/strategy.js";

const MAX_EDGES = 21;

export function isSmallEnough({ candidates, passed }: Problem): boolean {
  return candidates.length + passed.length <= MAX_EDGES;
}

/** The best plan there is, from the exact expected weight of every plan, in O(m 2^m). */
export const exhaustive: BuiltInStrategy = {
  name: "exhaustive",
  serves: MATCHINGS,

  choose(problem) {
    const { graph, candidates, passed, budgets, total } = problem;
    if (!isSmallEnough(problem)) {
      throw new StochmatchError(
        "TOO_LARGE",
        `The exhaustive strategy takes at most ${MAX_EDGES} edges that could be matched, and ` +
          `this pool has ${candidates.length + passed.length}.`,
      );
    }
    const values = expectedOptima(problem, candidates.concat(passed));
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
  },
};

/** For each subset of `edges`, as a bit mask: the expected optimum of its realization. */
function expectedOptima({ graph }: Problem, edges: readonly number[]): Float64Array {
  const ends = edges.map((edge) => [graph.sources[edge], graph.targets[edge]]);
  const values = new Float64Array(2 ** edges.length);
  // First each subset's own optimum: its last edge is either left out, or taken.
  edges.forEach((edge, bit) => {
    const disjoint = ends.reduce(
      (mask, pair, other) =>
        pair.some((end) => ends[bit].includes(end)) ? mask : mask | (1 << other),
      0,
    );
    for (let rest = 0; rest < 1 << bit; rest++) {
      values[rest | (1 << bit)] = Math.max(
        values[rest],
        graph.weights[edge] + values[rest & disjoint],
      );
    }
  });
  // Then one edge at a time turns from present into planned.
  edges.forEach((edge, bit) => {
    const probability = graph.probabilities[edge];
    for (let subset = 1 << bit; subset < values.length; subset = (subset + 1) | (1 << bit)) {
      const without = values[subset ^ (1 << bit)];
      values[subset] = without + probability * (values[subset] - without);
    }
  });
  return values;
}
