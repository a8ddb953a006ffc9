import { type Edge, EdgeSubset, type Graph, type Label, StochmatchError } from "@stochmatch/graph";
import { type MarketOptions, namedVertex, withdrawnLabels } from "./participants.js";

/**
 * An edge: its index, or the labels of its ends in either order.
 *
 * @category Match the results
 */
export type EdgeReference = number | readonly [Label, Label] | Pick<Edge, "source" | "target">;

/**
 * What the tests so far have shown. An edge in neither list has not been tested.
 *
 * @category Match the results
 */
export interface TestResults<Reference extends EdgeReference = number> {
  /** The edges known to work. */
  readonly passed: Iterable<Reference>;
  /** The edges known not to work. */
  readonly failed?: Iterable<Reference>;
}

/**
 * Turns references into a subset of edges. A reference is skipped if it names a participant who has
 * withdrawn and is no longer in the graph.
 */
export function resolveEdges(
  graph: Graph,
  references: Iterable<EdgeReference>,
  place: string,
  options: MarketOptions,
): EdgeSubset {
  // `EdgeSubset.of` throws for a value that is not iterable, and its error says what was expected.
  if (typeof references?.[Symbol.iterator] !== "function")
    return EdgeSubset.of(graph, references as never);
  const withdrawn = withdrawnLabels(options);
  const edges = new EdgeSubset(graph);
  for (const reference of references) {
    if (typeof reference !== "object" || reference === null) {
      edges.add(reference);
      continue;
    }
    const labels = "length" in reference ? reference : [reference.source, reference.target];
    const [source, target] = [0, 1].map((end) => namedVertex(graph, labels[end], place, withdrawn));
    const edge = graph.edgeBetween(source, target);
    if (edge !== -1) edges.add(edge);
    else if (source !== -1 && target !== -1) {
      const [first, second] = labels.map((label) => JSON.stringify(label));
      throw new StochmatchError(
        "UNKNOWN_EDGE",
        `${place} names ${first} and ${second}, but the graph has no edge between them.`,
      );
    }
  }
  return edges;
}

/** @throws StochmatchError if an edge has both passed and failed. */
export function resolveResults(
  graph: Graph,
  { passed = [], failed = [] }: TestResults<EdgeReference>,
  options: MarketOptions,
): { passed: EdgeSubset; failed: EdgeSubset } {
  const results = {
    passed: resolveEdges(graph, passed, "passed", options),
    failed: resolveEdges(graph, failed, "failed", options),
  };
  for (const edge of results.failed) {
    if (!results.passed.has(edge)) continue;
    const { source, target } = graph.edge(edge);
    const ends = [source, target].map((label) => JSON.stringify(label)).join(", ");
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `Edge ${edge} (${ends}) has both passed and failed.`,
    );
  }
  return results;
}
