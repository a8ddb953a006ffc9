import type { Graph } from "@stochmatch/graph";
import { RuleScheme } from "../rule-scheme.js";

/**
 * Ezra, Feldman, Gravin and Tang's scheme, which accepts every active edge with probability exactly
 * 1/2, in any order of arrival.
 *
 * @category Choose a scheme
 */
export function ezraFeldmanGravinTang(graph: Graph, fractions: ArrayLike<number>): RuleScheme {
  return new RuleScheme(graph, fractions, {
    name: "ezra-feldman-gravin-tang",
    selectability: 1 / 2,
    // The earlier end is free with probability 1 − Σ z / 2.
    accept: ({ sumOverArrived }) => 1 / (2 - sumOverArrived((z) => z)),
  });
}
