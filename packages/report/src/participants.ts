import type { Graph } from "@stochmatch/graph";
import { amount } from "./figures.js";
import { html, type Markup, table } from "./markup.js";
import type { ReportOptions } from "./page.js";

/** Each participant's tests, in the order given. A test shows under both of its ends. */
export function participantTable(
  graph: Graph,
  edges: readonly number[],
  { extraColumns = [] }: ReportOptions,
  isRanked: boolean,
): Markup {
  const tests = new Map<number, Markup[]>();
  edges.forEach((edge, index) => {
    const facts = [
      ...(isRanked ? [`priority ${index + 1}`] : []),
      `weight ${amount(graph.weights[edge])}`,
      `chance ${amount(100 * graph.probabilities[edge])}%`,
      ...extraColumns
        .filter(({ values }) => values[edge])
        .map(({ name, values }) => `${name}: ${values[edge]}`),
    ].join(", ");
    for (const vertex of [graph.sources[edge], graph.targets[edge]]) {
      const own = tests.get(vertex) ?? [];
      own.push(
        html`<li><bdi>${graph.label(graph.opposite(edge, vertex))}</bdi> <span class="quiet">${facts}</span></li>`,
      );
      tests.set(vertex, own);
    }
  });

  const { compare } = new Intl.Collator("en", { numeric: true });
  const names = Array.from({ length: graph.vertexCount }, (_, vertex) =>
    String(graph.label(vertex)),
  );
  const everyone = [...names.keys()].sort((a, b) => compare(names[a], names[b]));
  const idle = everyone.filter((vertex) => !tests.has(vertex));
  const rows = everyone
    .filter((vertex) => tests.has(vertex))
    .map((v) => [names[v], html`<ul>${tests.get(v)}</ul>`]);
  return html`${table(["Participant", "To be tested with"], rows)}
${idle.length > 0 && html`<p><strong>No tests (${amount(idle.length)}):</strong> ${idle.map((v) => names[v]).join(", ")}</p>`}`;
}
