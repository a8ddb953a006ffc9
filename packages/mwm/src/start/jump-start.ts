import type { Adjacency } from "../core/adjacency.js";
import type { Blossoms } from "../core/blossoms.js";

// These turn estimated duals into what a search needs: duals that cover every edge, and a matching
// of tight edges. There must be no blossoms.

/** Exposes every vertex, and gives each in turn the least dual that covers its edges. */
export function coverEdges(adjacency: Adjacency, { duals, mates }: Blossoms, floor: number): void {
  const { vertexCount, starts, heads, weights } = adjacency;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let needed = floor;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      const gap = weights[entry] - duals[heads[entry]];
      if (gap > needed) needed = gap;
    }
    duals[vertex] = needed;
    mates[vertex] = ~vertex;
  }
}

/** Follows the cycles of an auction's choices, and matches every other edge if it is tight. */
export function matchChoices(adjacency: Adjacency, blossoms: Blossoms, choices: Int32Array): void {
  const { vertexCount, arcs, heads, weights } = adjacency;
  const { duals, mates } = blossoms;
  for (let first = 0; first < vertexCount; first++) {
    for (let vertex = first; mates[vertex] < 0 && choices[vertex] !== -1; ) {
      const entry = choices[vertex];
      const head = heads[entry];
      if (mates[head] >= 0 || duals[vertex] + duals[head] !== weights[entry]) break;
      mates[vertex] = arcs[entry];
      mates[head] = arcs[entry] ^ 1;
      if (choices[head] !== -1) vertex = heads[choices[head]];
    }
  }
}

/**
 * Lowers each exposed vertex's dual as far as it can go, and matches it along a tight edge: to the
 * exposed neighbour that has the fewest other chances.
 */
export function matchGreedily(adjacency: Adjacency, blossoms: Blossoms, floor: number): void {
  const { vertexCount, starts, arcs, heads, weights } = adjacency;
  const { duals, mates } = blossoms;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (mates[vertex] >= 0 || duals[vertex] === floor) continue;
    let needed = floor;
    let chosen = -1;
    let fewest = 0;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      const head = heads[entry];
      const gap = weights[entry] - duals[head];
      if (gap < needed) continue;
      if (gap > needed) chosen = -1;
      needed = gap;
      if (mates[head] >= 0) continue;
      const degree = starts[head + 1] - starts[head];
      if (chosen !== -1 && degree >= fewest) continue;
      chosen = entry;
      fewest = degree;
    }
    duals[vertex] = needed;
    if (chosen === -1) continue;
    mates[vertex] = arcs[chosen];
    mates[heads[chosen]] = arcs[chosen] ^ 1;
  }
}
