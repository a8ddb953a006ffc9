import { repeatMatchings } from "../drafting/layers.js";
import { type BuiltInStrategy, MATCHINGS } from "../drafting/strategy.js";

/**
 * Blum et al.'s adaptive rule: test the optimum of the edges not known to fail. With more than one
 * test per vertex it repeats that among the edges left.
 */
export const optimistic: BuiltInStrategy = {
  name: "optimistic",
  serves: MATCHINGS,
  choose: (problem, { signal }) =>
    repeatMatchings(problem, (edge) => problem.graph.weights[edge], { signal }),
};
