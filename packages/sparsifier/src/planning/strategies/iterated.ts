import { isOneMatching, repeatMatchings } from "../drafting/layers.js";
import { type BuiltInStrategy, MATCHINGS } from "../drafting/strategy.js";

// The `iterated` strategy scores each edge by its weight times its probability, adds the best
// matching to the plan, and repeats with the remaining edges. It needs no simulation, so it is
// fast, but it ignores how likely a participant's earlier tests are to pass.

/**
 * Repeated maximum matchings on expected weights, each among the edges left, after Blum et al. and
 * Assadi, Khanna and Li. With no budget above its capacity, and no earlier results, it is optimal.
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
