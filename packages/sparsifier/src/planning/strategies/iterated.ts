import { isOneMatching, repeatMatchings } from "../drafting/layers.js";
import { type BuiltInStrategy, MATCHINGS } from "../drafting/strategy.js";

/**
 * Repeated maximum matchings on expected weights, each among the edges left, after Blum et al. and
 * Assadi, Khanna and Li. With no more tests than places, and no earlier results, it is optimal.
 */
export const iterated: BuiltInStrategy = {
  name: "iterated",
  serves: MATCHINGS,
  choose(problem, { signal }) {
    const { market, graph } = problem;
    return repeatMatchings(problem, (edge) => graph.weights[edge] * market.chanceOf(edge), {
      sparing: true,
      // One matching is the best plan, so it is found exactly. Several are only a rule of thumb.
      bits: isOneMatching(problem) ? undefined : 10,
      signal,
    });
  },
};
