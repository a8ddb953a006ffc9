import type { Problem } from "./strategy.js";

/** The heaviest few sure edges of a vertex are tried, which keeps this linear. */
const MAX_FALLBACKS = 4;

/**
 * Removes tests that provably cannot raise the optimum, whatever the outcomes.
 *
 * Say u has a sure edge to x. If u is ever left free, matching it to x gains at least that edge's
 * weight less the heaviest other edge at x. A test uv that is worth no more than these fallbacks of
 * u and v together can always be swapped for them.
 */
export function withoutFutileTests(problem: Problem, tests: readonly number[]): number[] {
  const { graph, passed } = problem;
  const { sources, targets, weights, probabilities } = graph;
  const usable = new Set([...passed, ...tests]);
  const edgesAt: number[][] = Array.from({ length: graph.vertexCount }, () => []);
  const sureAt: number[][] = Array.from({ length: graph.vertexCount }, () => []);
  for (const edge of [...usable].sort((a, b) => weights[b] - weights[a])) {
    for (const end of [sources[edge], targets[edge]]) {
      edgesAt[end].push(edge);
      if (probabilities[edge] === 1 && sureAt[end].length < MAX_FALLBACKS) sureAt[end].push(edge);
    }
  }

  const fallback = (vertex: number, test: number, barred: number): { gain: number; to: number } => {
    const partner = graph.opposite(test, vertex);
    let best = { gain: 0, to: -1 };
    for (const sure of sureAt[vertex]) {
      const to = graph.opposite(sure, vertex);
      if (sure === test || to === barred || !usable.has(sure)) continue;
      // While the test is matched, x cannot be matched to either of its ends.
      const rival = edgesAt[to].find(
        (edge) => usable.has(edge) && edge !== sure && graph.opposite(edge, to) !== partner,
      );
      const gain = weights[sure] - (rival === undefined ? 0 : weights[rival]);
      if (gain > best.gain) best = { gain, to };
    }
    return best;
  };

  for (let size = Infinity; usable.size < size; ) {
    size = usable.size;
    for (const test of tests.toReversed()) {
      if (!usable.has(test)) continue;
      const first = fallback(sources[test], test, -1);
      const second = fallback(targets[test], test, first.to);
      if (weights[test] <= first.gain + second.gain) usable.delete(test);
    }
  }
  return tests.filter((test) => usable.has(test));
}
