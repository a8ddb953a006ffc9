import { checkNumber, type Graph, StochmatchError } from "@stochmatch/graph";

const WHOLE = { min: 0, integer: true };

/** Each vertex's capacity, in a copy that the caller cannot change. */
export function checkCapacities(
  graph: Graph,
  capacities: number | ArrayLike<number> = 1,
): Float64Array {
  const { vertexCount } = graph;
  if (typeof capacities !== "object" || capacities === null) {
    return new Float64Array(vertexCount).fill(checkNumber("capacities", capacities, WHOLE));
  }
  if (capacities.length !== vertexCount) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `capacities must be a number, or a list with one entry per vertex, ${vertexCount} in all, ` +
        (capacities.length === undefined
          ? "by index. matchPairs takes capacities by label."
          : `but has ${capacities.length}.`),
    );
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const capacity = capacities[vertex];
    if (Number.isSafeInteger(capacity) && capacity >= 0) continue;
    checkNumber(`The capacity of ${JSON.stringify(graph.label(vertex))}`, capacity, WHOLE);
  }
  return Float64Array.from(capacities);
}

/** No matching within the capacities has more edges than this. */
export function sizeLimit(graph: Graph, capacities: Float64Array): number {
  let places = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const capacity = capacities[vertex];
    places += capacity > 1 ? Math.min(capacity, graph.degree(vertex)) : capacity;
  }
  return Math.floor(places / 2);
}
