import type { Adjacency } from "./adjacency.js";
import type { Blossoms } from "./blossoms.js";

/**
 * Feasible duals and a matching of tight edges in O(n + m), so that few vertices need a search.
 * Each dual starts at half the vertex's heaviest edge and is then lowered as far as it can go.
 */
export function jumpStart(adjacency: Adjacency, blossoms: Blossoms): void {
  const { starts, arcs, heads, weights } = adjacency;
  const { vertexCount, duals, mates } = blossoms;

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let heaviest = 0;
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      if (weights[entry] > heaviest) heaviest = weights[entry];
    }
    duals[vertex] = heaviest / 2;
    mates[vertex] = ~vertex;
  }

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (mates[vertex] >= 0) continue;
    let needed = 0;
    let chosen = -1;
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      const gap = weights[entry] - duals[heads[entry]];
      if (gap < needed) continue;
      if (gap > needed) chosen = -1;
      needed = gap;
      if (chosen === -1 && mates[heads[entry]] < 0) chosen = entry;
    }
    duals[vertex] = needed;
    if (chosen === -1) continue;
    mates[vertex] = arcs[chosen];
    mates[heads[chosen]] = arcs[chosen] ^ 1;
  }
}
