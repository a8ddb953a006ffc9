import type { Graph, Label } from "@stochmatch/graph";
import { amount, counted, listed } from "@stochmatch/graph/internal";
import { edgeRecords, findTests, type Pool } from "@stochmatch/io";
import { type Project, testsOf } from "@stochmatch/workflow/internal";

const MAX_LISTED = 8;

function namesOnlyIn(graph: Graph, other: Graph): string[] {
  const namesOf = (each: Graph): string[] =>
    Array.from({ length: each.vertexCount }, (_, vertex) => String(each.label(vertex)).normalize());
  const known = new Set(namesOf(other));
  return namesOf(graph).filter((name) => !known.has(name));
}

export function sharedNames(graph: Graph, other: Graph): number {
  return graph.vertexCount - namesOnlyIn(graph, other).length;
}

/** What a new pool would change, in sentences. */
export function describeUpdate(old: Pool | undefined, next: Pool, project: Project): string[] {
  const marked = testsOf(project).filter(({ result }) => result);
  const lost = findTests(next, marked).filter((edge) => edge === -1).length;
  const verdict =
    lost === 0
      ? `Results that still apply: all ${amount(marked.length)}.`
      : `Results that still apply: ${amount(marked.length - lost)}. Set aside, as their tests are not in this pool: ${amount(lost)}.`;
  const changes = old && !project.lostFingerprint ? describeChanges(old, next) : [];
  return [...changes, ...(marked.length > 0 ? [verdict] : [])];
}

function describeChanges(old: Pool, next: Pool): string[] {
  const counterparts = findTests(
    next,
    edgeRecords(old, new Int32Array(old.graph.edgeCount).keys()),
  );
  const kept = counterparts.filter((edge) => edge !== -1).length;
  const altered = counterparts.filter(
    (edge, was) =>
      edge !== -1 &&
      (next.graph.weights[edge] !== old.graph.weights[was] ||
        next.graph.probabilities[edge] !== old.graph.probabilities[was] ||
        partnerOf(next, edge) !== partnerOf(old, was)),
  ).length;
  const list = (title: string, names: readonly Label[]): string[] =>
    names.length > 0 ? [`${title}: ${listed(names, MAX_LISTED)}.`] : [];
  const count = (size: number, change: string): string[] =>
    size > 0 ? [`${counted(size, "possible match")} ${change}.`] : [];
  const lines = [
    ...list("Joined", namesOnlyIn(next.graph, old.graph)),
    ...list("Left", namesOnlyIn(old.graph, next.graph)),
    ...count(next.graph.edgeCount - kept, "added"),
    ...count(old.graph.edgeCount - kept, "removed"),
    ...count(
      altered,
      `with another weight${next.partners ? ", probability or partner" : " or probability"}`,
    ),
  ];
  return lines.length > 0
    ? lines
    : ["The participants, matches, weights and probabilities are the same."];
}

function partnerOf({ graph, partners }: Pool, edge: number): Label | undefined {
  const partner = partners?.[graph.sources[edge]] ?? -1;
  return partner === -1 ? undefined : graph.label(partner);
}
