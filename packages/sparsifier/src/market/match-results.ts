import { degrees, type Edge, EdgeSubset, type Graph, type Label } from "@stochmatch/graph";
import type { OptimalMatching } from "@stochmatch/mwm";
import { Market } from "./market.js";
import { type MarketOptions, namedVertex, resolveTerms } from "./participants.js";
import { type EdgeReference, resolveEdges, resolveResults, type TestResults } from "./results.js";
import type { Request } from "./rules.js";
import { resolveDecisions, resolveGroups, resolveImportance, resolveMinimums } from "./wishes.js";

/**
 * The options of {@link matchResults}. A participant with availability 0 has withdrawn, and all
 * others count as present.
 *
 * @category Match the results
 */
export interface MatchOptions extends MarketOptions {
  /** A participant to match if the locks allow it. This takes priority over all minimums. */
  readonly include?: Label;
}

/**
 * The final matching.
 *
 * @category Match the results
 */
export interface FinalMatching extends OptimalMatching {
  /** The same edges with their labels. */
  readonly pairs: Required<Edge>[];
  /** The participants who get no match, not counting those who have withdrawn. */
  readonly unmatched: Label[];
  /** If anyone has a minimum: the participants who get fewer matches than their minimum. */
  readonly short?: Label[];
  /** If there are groups: the number of matches that each group's members get. */
  readonly groups?: readonly GroupMatches[];
}

/**
 * The matches of one group. A match between two of its members counts twice.
 *
 * @category Match the results
 */
export interface GroupMatches {
  /** The group's name. */
  readonly group: string;
  /** The number of its members' matches. In an estimate, this is the mean number. */
  readonly matches: number;
  /** The mean number of matches if every edge were tested, where that has been estimated. */
  readonly omniscient?: number;
}

/**
 * The best matching among the edges that passed their tests.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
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
  // Planning treats a missing list of passed edges as empty, but here it is an error.
  const passed = resolveEdges(graph, results?.passed, "passed", options);
  const { market, request, describe } = openFinal(graph, { ...results, passed }, options);
  return describe(market.rulebook.choose(graph, market.terms.rules, request));
}

/** A final matching that is ready to be solved. */
export interface Final {
  readonly market: Market;
  readonly request: Request;
  /** Adds the names to the solver's answer. */
  describe<Answer extends OptimalMatching>(answer: Answer): Answer & FinalMatching;
}

/** Prepares the final matching. Without `results`, every edge counts as passed. */
export function openFinal(
  graph: Graph,
  results: TestResults<EdgeReference> | undefined,
  options: MatchOptions,
): Final {
  const { objective, include } = options;
  const market = new Market(graph, resolveTerms(graph, options));
  const { availability } = market;
  const { passed = EdgeSubset.where(graph), failed } = results
    ? resolveResults(graph, results, options)
    : {};
  const { locked, forbidden } = resolveDecisions(market, options, failed);
  const minimums = resolveMinimums(market, options);
  const first = include === undefined ? -1 : namedVertex(graph, include, "include", new Set());
  const request: Request = {
    objective,
    among: market.withoutWithdrawn(passed.subtract(forbidden).unite(EdgeSubset.of(graph, locked))),
    locked,
    // A perfect matching must not wait for those who have withdrawn, so their capacity becomes 0.
    capacities: market.capacities.map((places, vertex) =>
      objective === "min-weight-perfect" && availability[vertex] === 0 ? 0 : places,
    ),
    minimums: [
      ...(first === -1 ? [] : [availability.map((_, vertex) => +(vertex === first))]),
      ...(minimums ? [minimums] : []),
    ],
    importance: resolveImportance(graph, options),
  };
  const groups = resolveGroups(graph, options);

  const describe: Final["describe"] = (answer) => {
    const loads = degrees(graph, answer.edges);
    const below = (least: (vertex: number) => number): Label[] =>
      [...loads.keys()].filter((at) => loads[at] < least(at)).map((vertex) => graph.label(vertex));
    const counts = groups.map(({ name, members }) => ({
      group: name,
      matches: members.reduce((sum, vertex) => sum + loads[vertex], 0),
    }));
    return {
      ...answer,
      pairs: answer.edges.map((edge) => graph.edge(edge)),
      unmatched: below((vertex) => +(availability[vertex] > 0 && market.serves(vertex))),
      ...(minimums && { short: below((vertex) => minimums[vertex]) }),
      ...(counts.length > 0 && { groups: counts }),
    };
  };
  return { market, request, describe };
}
