import { degrees, type Graph, type ReadonlyNumbers, StochmatchError } from "@stochmatch/graph";

/** Checks that `matched`, a largest matching, fills every vertex to its capacity. */
export function checkPerfect(
  graph: Graph,
  capacities: Float64Array,
  matched: ReadonlyNumbers,
): void {
  let places = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) places += capacities[vertex];
  const empty = places - 2 * matched.length;
  if (empty === 0) return;

  const loads = degrees(graph, matched);
  const short = capacities.findIndex((capacity, vertex) => loads[vertex] < capacity);
  const example = JSON.stringify(graph.label(short));
  const shortfall = capacities.some((capacity) => capacity > 1)
    ? `places empty, such as one of ${example}`
    : `vertices unmatched, such as ${example}`;
  throw new StochmatchError(
    "NO_PERFECT_MATCHING",
    `There is no perfect matching: the largest leaves ${empty} of ${places} ${shortfall}. ` +
      "The objective min-weight matches as many as it can, at the least weight.",
  );
}
