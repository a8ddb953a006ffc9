import type { Graph } from "@stochmatch/graph";
import type { FinalMatching, MatchOptions } from "@stochmatch/sparsifier";
import { type DrawnExchange, exchangeDiagrams } from "./diagrams.js";
import { matchTable } from "./edge-tables.js";
import { amount, counted, noun } from "./figures.js";
import { html } from "./markup.js";
import { countResults, describeRules, describeWithdrawals } from "./model.js";
import { page, type ReportOptions } from "./page.js";
import { nameList } from "./participants.js";

/**
 * What `matchResults` or `matchExchange` returns.
 *
 * @category Write a report
 */
export interface ReportedMatching extends FinalMatching {
  /** In a kidney exchange: the cycles and chains. */
  readonly exchanges?: readonly {
    /** Which of the two. */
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
export interface MatchReportOptions extends ReportOptions, MatchOptions {}

const AIMS = {
  "max-weight": "has the most weight",
  "max-cardinality": "has the most matches, and among such the most weight",
  "min-weight": "has the most matches, and among such the least weight",
  "min-weight-perfect": "matches everyone, at the least weight",
};

/**
 * The final matching as one HTML page: who is matched, who is left out, and an exchange's cycles and
 * chains. Give it the `results`, or it says that every match was taken to work.
 *
 * @example
 * ```ts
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
  const { edges, weight, unmatched, errorBound, exchanges } = matching;
  const drawn = exchanges?.map(
    ({ kind, transplants }): DrawnExchange => ({
      kind,
      transplants: transplants.map((edge) => {
        const { source, target, weight } = graph.edge(edge);
        return { donor: String(source), patient: String(target), weight };
      }),
    }),
  );
  const cycles = drawn?.filter(({ kind }) => kind === "cycle").length ?? 0;
  const findings = html`<div class="figures">
<p><strong>${amount(edges.length)}</strong> ${noun(edges.length, drawn ? "transplant" : "match")}${drawn && html` <small>in ${counted(cycles, "cycle")} and ${counted(drawn.length - cycles, "chain")}</small>`}</p>
<p><strong>${amount(weight)}</strong> total weight</p>
<p><strong>${amount(unmatched.length)}</strong> ${noun(unmatched.length, drawn ? "patient" : "participant")} left out</p></div>`;
  const lists = html`<h2>${drawn ? "Cycles and chains" : "The matches"}</h2>
${edges.length === 0 ? html`<p>Nobody can be matched.</p>` : drawn ? exchangeDiagrams(drawn) : matchTable(graph, edges, options)}
<h2>Who is left out</h2>
${nameList(drawn ? "No transplant" : "No match", unmatched) || html`<p>Nobody.</p>`}`;
  const assumptions = [
    ...describeRules(options),
    options.results
      ? `A match needs a test that passed. These rest on the tests so far, ${countResults(options)}.`
      : "No results were given, so every possible match is taken to work.",
    `The best matching ${AIMS[options.objective ?? "max-weight"]}. Among several, the order of the pool's rows decides, which is no fair lottery.`,
    ...(errorBound > 0
      ? [
          `The weights were rounded, so the optimum may be better by up to ${errorBound.toPrecision(1)}.`,
        ]
      : []),
    ...describeWithdrawals(options),
  ];
  return page("Matching", graph, { findings, assumptions, lists }, options);
}
