import type { Graph } from "@stochmatch/graph";
import { rounded, wordsFor } from "@stochmatch/workflow/internal";
import { type Content, html, type Markup, table } from "./markup.js";
import type { ReportOptions } from "./page.js";

const BOXES = html`<span class="box"></span>pass <span class="box"></span>fail`;

/** The tests by priority, to be printed and ticked off. */
export function worklist(graph: Graph, edges: readonly number[], options: ReportOptions): Markup {
  const rows = edges.map((edge, index) => [
    index + 1,
    ...describeEdge(graph, edge, options),
    `${rounded(100 * graph.probabilities[edge])}%`,
    BOXES,
  ]);
  return table(["Priority", ...headings(options), "Probability", "Result"], rows, "worklist");
}

export function matchTable(graph: Graph, edges: readonly number[], options: ReportOptions): Markup {
  const rows = edges.map((edge, index) => [index + 1, ...describeEdge(graph, edge, options)]);
  return table(["No.", ...headings(options)], rows);
}

function headings(options: ReportOptions): string[] {
  return [...wordsFor(options).ends, "Weight"];
}

/** The pool's other columns go under the names, since any number of them must fit on paper. */
function describeEdge(graph: Graph, edge: number, { extraColumns = [] }: ReportOptions): Content[] {
  const { source, target, weight } = graph.edge(edge);
  const extras = extraColumns
    .filter(({ values }) => values[edge])
    .map(({ name, values }) => html`<small>${name}: <bdi>${values[edge]}</bdi></small>`);
  return [html`<bdi>${source}</bdi>${extras}`, html`<bdi>${target}</bdi>`, rounded(weight)];
}
