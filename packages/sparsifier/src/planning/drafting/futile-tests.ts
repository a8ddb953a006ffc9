import type { Problem } from "./strategy.js";

// Removes tests whose result cannot matter. Say ann and bo have passed a test worth 10, and bo has
// no other option. A test of ann with cy that is worth 6 is then futile: even if it passes, ann
// does better with bo. An edge is called sure here if it is certain to exist.

/** A vertex tries only this many more sure edges than its capacity, which keeps the work linear. */
const SPARE_FALLBACKS = 3;

/** What a vertex can fall back on, if it loses a match. */
interface Fallback {
  /** The least that it wins back. */
  readonly gain: number;
  /** The neighbours that it may need for that. */
  readonly needs: readonly number[];
}

const NO_FALLBACK: Fallback = { gain: 0, needs: [] };

/**
 * Removes tests that provably cannot raise the optimum, whatever the outcomes.
 *
 * Say u has a sure edge to x, who cannot leave. If u has spare capacity, matching u with x gains at
 * least that edge's weight, less the match that x may have to give up. If u has as many such edges
 * as its capacity, one of them is always unused, and is u's fallback. A test uv that is worth no
 * more than the fallbacks of u and v together can always be swapped for them.
 */
export function withoutFutileTests(problem: Problem, tests: readonly number[]): number[] {
  const { market, graph, passed } = problem;
  const { capacities, availability } = market;
  const { sources, targets, weights, probabilities } = graph;
  const usable = market.usable(tests);
  const heaviestFirst = (a: number, b: number): number => weights[b] - weights[a];
  const sureAt = new Map<number, number[]>();
  for (const edge of [...passed, ...tests]
    .filter((each) => probabilities[each] === 1)
    .sort(heaviestFirst)) {
    for (const end of [sources[edge], targets[edge]]) {
      if (availability[graph.opposite(edge, end)] < 1) continue;
      const own = sureAt.get(end) ?? [];
      if (own.length < capacities[end] + SPARE_FALLBACKS) own.push(edge);
      sureAt.set(end, own);
    }
  }
  const sortedEdges = new Array<number[]>(graph.vertexCount);
  const edgesAt = (vertex: number): number[] => {
    sortedEdges[vertex] ??= [...graph.incidentEdges(vertex)]
      .filter((edge) => usable.has(edge))
      .sort(heaviestFirst);
    return sortedEdges[vertex];
  };

  /** The most that `vertex` gives up to take the edge `sure`, if it is not matched to `taken`. */
  const priceAt = (vertex: number, sure: number, taken: number): number => {
    let places = capacities[vertex];
    const rival = edgesAt(vertex).find(
      (edge) =>
        usable.has(edge) &&
        edge !== sure &&
        graph.opposite(edge, vertex) !== taken &&
        --places === 0,
    );
    return rival === undefined ? 0 : weights[rival];
  };

  const fallback = (vertex: number, test: number, barred: readonly number[]): Fallback => {
    const sureEdges = sureAt.get(vertex);
    if (!sureEdges || sureEdges.length < capacities[vertex]) return NO_FALLBACK;
    const partner = graph.opposite(test, vertex);
    // While the test is matched, a partner of capacity 1 is matched to nobody else.
    const taken = capacities[partner] === 1 ? partner : -1;
    const best = sureEdges
      .map((sure) => ({ sure, to: graph.opposite(sure, vertex) }))
      .filter(({ sure, to }) => sure !== test && usable.has(sure) && !barred.includes(to))
      .map(({ sure, to }) => ({ to, gain: weights[sure] - priceAt(to, sure, taken) }))
      .sort((a, b) => b.gain - a.gain)
      .slice(0, capacities[vertex]);
    const gain = best[capacities[vertex] - 1]?.gain ?? 0;
    return gain > 0 ? { gain, needs: best.map(({ to }) => to) } : NO_FALLBACK;
  };

  for (let size = Infinity; usable.size < size; ) {
    size = usable.size;
    for (const test of tests.toReversed()) {
      if (!usable.has(test)) continue;
      const first = fallback(sources[test], test, []);
      const second = fallback(targets[test], test, first.needs);
      if (weights[test] <= first.gain + second.gain) usable.delete(test);
    }
  }
  return tests.filter((test) => usable.has(test));
}
