import type { Graph } from "@stochmatch/graph";
import { counted } from "@stochmatch/graph/internal";
import type { FinalMatching, MatchOptions } from "@stochmatch/sparsifier";
import {
  assumptionsOfMatching,
  describeRanking,
  matchingFigures,
  wordsFor,
} from "@stochmatch/workflow/internal";
import { type DrawnExchange, exchangeDiagrams } from "./diagrams.js";
import { matchTable } from "./edge-tables.js";
import { html } from "./markup.js";
import { headline, page, type ReportOptions } from "./page.js";
import { groupTable, nameList } from "./participants.js";

/**
 * What `matchResults` or `matchExchange` returns.
 *
 * @category Write a report
 */
export interface ReportedMatching extends FinalMatching {
  /** With a ranking: each level's value. */
  readonly levels?: Readonly<Record<string, number>>;
  /** With a ranking: the most transplants that any answer has. */
  readonly mostTransplants?: number;
  /** In a kidney exchange: the cycles and chains. */
  readonly exchanges?: readonly {
    /** Whether this is a cycle or a chain. */
    readonly kind: "cycle" | "chain";
    /** Edges, in the order of giving. */
    readonly transplants: readonly number[];
  }[];
}

/**
 * The options of {@link matchReport}.
 *
 * @category Write a report
 */
export interface MatchReportOptions extends ReportOptions, MatchOptions {
  /**
   * The edges whose tests have been ordered but have no result yet. The report says that they may
   * change the matching.
   */
  readonly awaited?: readonly number[];
}

/**
 * The final matching as one HTML page: who is matched, who is left out, and an exchange's cycles
 * and chains. Without `results`, the page says that every match was taken to work.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const results = { passed: [0], failed: [1] }; // edge indices
 * const page = matchReport(graph, matchResults(graph, results), { title: "Spring round", results });
 * ```
 *
 * @category Write a report
 */
export function matchReport(
  graph: Graph,
  matching: ReportedMatching,
  options: MatchReportOptions = {},
): string {
  const { edges, unmatched, exchanges } = matching;
  const drawn = exchanges?.map(
    ({ kind, transplants }): DrawnExchange => ({
      kind,
      transplants: transplants.map((edge) => {
        const { source, target, weight } = graph.edge(edge);
        return { donor: String(source), patient: String(target), weight };
      }),
    }),
  );
  const ranking = describeRanking(matching);
  const { awaited = [] } = options;
  const findings = html`${headline(matchingFigures(matching, options))}
${awaited.length > 0 && html`<p><strong>Still without a result: ${counted(awaited.length, wordsFor(options).test)}.</strong> This matching does not use them, and may change when they come in.</p>`}${ranking.length > 0 && html`<p>${ranking.join(" ")}</p>`}${nameList("Short of their minimum", matching.short ?? [])}${groupTable(matching.groups, options)}`;
  const lists = html`<h2>${drawn ? "Cycles and chains" : "The matches"}</h2>
${edges.length === 0 ? html`<p>Nobody can be matched.</p>` : drawn ? exchangeDiagrams(drawn) : matchTable(graph, edges, options)}
<h2>Who is left out</h2>
${nameList(`No ${wordsFor(options).match}`, unmatched) || html`<p>Nobody.</p>`}
${awaited.length > 0 && html`<h2>Still without a result</h2>${matchTable(graph, awaited, options)}`}`;
  const assumptions = assumptionsOfMatching(matching, options);
  return page("Matching", graph, { findings, assumptions, lists }, options);
}
