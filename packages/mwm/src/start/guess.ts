import type { Adjacency } from "../core/adjacency.js";

/** In a graph of fewer vertices searches are short, and a careful guess costs more than it saves. */
const LARGE = 2048;
/** So they are with fewer edges to a vertex than this, as in the realizations of a plan. */
const SPARSE = 1.75;
const SMOOTHING_PASSES = 3;
/** Stepping a little past the mark makes a region that is too high or low as a whole move sooner. */
const OVERSHOOT = 1.25;

/**
 * Whole duals of at least `floor` that are near the optimum, in a few passes. They need not cover.
 * Where the heaviest edges are known to mislead, care repays at any size.
 */
export function guessDuals(
  adjacency: Adjacency,
  duals: Float64Array,
  floor: number,
  isMisleading: boolean,
): void {
  const { vertexCount, edgeCount } = adjacency;
  const isCareful = isMisleading || (vertexCount >= LARGE && edgeCount >= SPARSE * vertexCount);
  // With a floor, everyone is matched who can be. Where nobody is scarce, demand is then only noise
  // that hides the small differences in weight, and it shows by a worse bound than equal shares give.
  const equalShares = isCareful ? shareByDemand(adjacency, duals, floor) : 0;
  const isByDemand = isCareful && (floor === 0 || boundFrom(adjacency, duals, floor) < equalShares);
  if (!isByDemand) shareEqually(adjacency, duals, floor);
  for (let left = isCareful ? SMOOTHING_PASSES : 1; left > 0; left--)
    smooth(adjacency, duals, floor);
}

function shareEqually(adjacency: Adjacency, duals: Float64Array, floor: number): void {
  const { vertexCount, starts, weights } = adjacency;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let heaviest = 2 * floor;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      if (weights[entry] > heaviest) heaviest = weights[entry];
    }
    duals[vertex] = heaviest / 2;
  }
}

/**
 * Let each vertex pick a neighbour at random. One that expects a single pick gets half of its heaviest
 * edge. One in more demand is scarce and gets more, and one in less is likely to stay exposed.
 *
 * Returns what the duals would add up to if each vertex got half of its heaviest edge.
 */
function shareByDemand(adjacency: Adjacency, duals: Float64Array, floor: number): number {
  const { vertexCount, starts, heads, weights } = adjacency;
  let equalShares = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let heaviest = 2 * floor;
    let demand = 0;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      if (weights[entry] > heaviest) heaviest = weights[entry];
      demand += 1 / (starts[heads[entry] + 1] - starts[heads[entry]]);
    }
    const odds = demand * demand;
    duals[vertex] = floor + Math.round((heaviest - 2 * floor) * (odds / (1 + odds)));
    equalShares += heaviest / 2;
  }
  return equalShares;
}

/** An upper bound on any matching. Moving each dual halfway to its best offer would cover every edge. */
function boundFrom(adjacency: Adjacency, duals: Float64Array, floor: number): number {
  const { vertexCount, starts, heads, weights } = adjacency;
  let bound = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let best = floor;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      const offer = weights[entry] - duals[heads[entry]];
      if (offer > best) best = offer;
    }
    bound += (duals[vertex] + best) / 2;
  }
  return bound;
}

/**
 * An edge offers a vertex its weight less the other end's dual. At the optimum a dual lies between
 * the best offer and the second best, so each moves to halfway between them.
 */
function smooth(adjacency: Adjacency, duals: Float64Array, floor: number): void {
  const { vertexCount, starts, heads, weights } = adjacency;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let best = floor;
    let second = floor;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      const offer = weights[entry] - duals[heads[entry]];
      if (offer <= second) continue;
      second = Math.min(offer, best);
      if (offer > best) best = offer;
    }
    const moved = duals[vertex] + Math.floor(OVERSHOOT * ((best + second) / 2 - duals[vertex]));
    duals[vertex] = Math.max(moved, floor);
  }
}
