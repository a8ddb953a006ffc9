import { degrees, type Edge, type Graph, type Label } from "@stochmatch/graph";
import type { Objective, OptimalMatching } from "@stochmatch/mwm";
import { Market } from "./market.js";
import { type MarketOptions, resolveTerms } from "./participants.js";
import { type EdgeReference, resolveEdges, resolveResults, type TestResults } from "./results.js";
import { type Rules, rulebookOf } from "./rules.js";

/**
 * The options of {@link matchResults}. Of availability, only 0 matters: all others count as there.
 *
 * @category Match the results
 */
export interface MatchOptions extends MarketOptions {
  /**
   * What makes a matching best.
   * @defaultValue `max-weight`
   */
  readonly objective?: Objective;
}

/**
 * The final matching.
 *
 * @category Match the results
 */
export interface FinalMatching extends OptimalMatching {
  /** The same edges with their labels. */
  readonly pairs: Required<Edge>[];
  /** The participants who get no match, less those who have withdrawn. */
  readonly unmatched: Label[];
}

/**
 * The best matching among the edges that passed their tests.
 *
 * @example
 * ```ts
 * const { pairs, weight, unmatched } = matchResults(graph, { passed: [["ann", "bo"], ["bo", "cy"]] });
 * ```
 *
 * @category Match the results
 */
export function matchResults(
  graph: Graph,
  results: TestResults<EdgeReference>,
  options: MatchOptions = {},
): FinalMatching {
  const { objective } = options;
  const market = new Market(graph, resolveTerms(graph, options));
  // Unlike in a first round, here the list of what passed cannot be left out.
  const passed = resolveEdges(graph, results?.passed, "passed", options);
  const among = market.withoutWithdrawn(
    resolveResults(graph, { ...results, passed }, options).passed,
  );
  const isPerfect = objective === "min-weight-perfect" && options.rules === undefined;
  const rules = isPerfect ? withoutEmptyPlaces(market) : market.terms.rules;
  const solver = objective ? rulebookOf(rules).solver(graph, rules, objective) : market.solver;
  const matching = solver.solve({ among });
  return { ...matching, ...nameParticipants(market, matching.edges) };
}

/** A perfect matching must not wait for those who have withdrawn, so they lose their places. */
function withoutEmptyPlaces({ terms, capacities, availability }: Market): Rules {
  if (!availability.includes(0)) return terms.rules;
  return {
    kind: "capacities",
    capacities: capacities.map((places, vertex) => (availability[vertex] > 0 ? places : 0)),
  };
}

export function nameParticipants(
  market: Market,
  matched: readonly number[],
): Pick<FinalMatching, "pairs" | "unmatched"> {
  const { graph, availability } = market;
  const unmatched: Label[] = [];
  degrees(graph, matched).forEach((degree, vertex) => {
    if (degree === 0 && availability[vertex] > 0 && market.serves(vertex))
      unmatched.push(graph.label(vertex));
  });
  return { pairs: matched.map((edge) => graph.edge(edge)), unmatched };
}
