import { repeatMatchings } from "../drafting/layers.js";
import { type BuiltInStrategy, MATCHINGS } from "../drafting/strategy.js";

/**
 * Repeated maximum matchings on weight times probability, each among the edges left, after Blum et
 * al. and Assadi, Khanna and Li. With one test per vertex and no earlier results it is optimal.
 */
export const iterated: BuiltInStrategy = {
  name: "iterated",
  serves: MATCHINGS,
  choose(problem, { signal }) {
    const { weights, probabilities } = problem.graph;
    return repeatMatchings(problem, (edge) => weights[edge] * probabilities[edge], {
      sparing: true,
      signal,
    });
  },
};
