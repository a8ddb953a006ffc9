import type { Graph, Label } from "@stochmatch/graph";
import { amount, noun } from "@stochmatch/graph/internal";
import { type GroupMatches, matchResults } from "@stochmatch/sparsifier";
import { hasResults, titleOfGroup, withdrawnIn, wordsFor } from "@stochmatch/workflow/internal";
import { type Content, html, type Markup, table } from "./markup.js";
import type { ReportOptions } from "./page.js";

const { compare } = new Intl.Collator("en", { numeric: true });

/** The participants who would be matched on the results so far. */
export function matchedSoFar(graph: Graph, options: ReportOptions): Set<Label> {
  if (!options.results) return new Set();
  // Locks are ignored in an exchange, because the rest of a locked transplant's cycle may still be
  // waiting for its tests.
  const lock = options.rules ? undefined : options.lock;
  const objective = options.objective === "max-cardinality" ? options.objective : undefined;
  const { pairs } = matchResults(graph, options.results, { ...options, lock, objective });
  return new Set(pairs.flatMap(({ source, target }) => [source, target]));
}

/**
 * Lists each participant's tests in the order given, and then the participants who have none. A
 * test appears under both of its ends.
 */
export function participantTable(
  graph: Graph,
  edges: readonly number[],
  options: ReportOptions,
  { isRanked, matched }: { isRanked: boolean; matched: ReadonlySet<Label> },
): Markup {
  const tests = new Map<Label, Content[]>();
  edges.forEach((edge, index) => {
    const { source, target } = graph.edge(edge);
    for (const [own, other] of [
      [source, target],
      [target, source],
    ]) {
      const list = tests.get(own) ?? [];
      list.push(
        html`${list.length > 0 && ", "}<bdi>${other}</bdi>${isRanked && html`&nbsp;<span class="quiet">(${index + 1})</span>`}`,
      );
      tests.set(own, list);
    }
  });

  const withdrawn = withdrawnIn(options);
  const everyone = Array.from({ length: graph.vertexCount }, (_, vertex) => graph.label(vertex));
  const idle = everyone.filter((label) => !tests.has(label) && !withdrawn.has(String(label)));
  const rows = byName([...tests.keys()]).map((label) => [
    html`<bdi>${label}</bdi>`,
    tests.get(label),
  ]);
  return html`${table(["Participant", isRanked ? "To be tested with (priority)" : "To be tested with"], rows)}
${nameList(
  "No more tests, and matched by the results so far",
  idle.filter((label) => matched.has(label)),
)}
${nameList(
  hasResults(options) ? "No more tests, and not matched so far" : "No tests",
  idle.filter((label) => !matched.has(label)),
)}`;
}

export function groupTable(
  groups: readonly GroupMatches[] | undefined,
  options: ReportOptions,
): Content {
  const isEstimated = groups?.[0]?.omniscient !== undefined;
  return (
    groups &&
    html`<h2>What each group gets</h2>
${table(
  [
    "Group",
    `Number of ${noun(2, wordsFor(options).match)}`,
    ...(isEstimated ? ["If everything were tested"] : []),
  ],
  groups.map(({ group, matches, omniscient }) => [
    html`<bdi>${titleOfGroup(group)}</bdi>`,
    ...[matches, omniscient].flatMap((count) => (count === undefined ? [] : amount(count, 3))),
  ]),
)}`
  );
}

export function nameList(title: string, labels: readonly Label[]): Content {
  const names = byName(labels).map((label, index) => html`${index > 0 && ", "}<bdi>${label}</bdi>`);
  return (
    labels.length > 0 && html`<p><strong>${title} (${amount(labels.length)}):</strong> ${names}</p>`
  );
}

function byName(labels: readonly Label[]): Label[] {
  return labels.toSorted((a, b) => compare(String(a), String(b)));
}
