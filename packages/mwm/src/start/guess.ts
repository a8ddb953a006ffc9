import type { Adjacency } from "../core/adjacency.js";

/** In a graph of fewer vertices searches are short, and a careful guess costs more than it saves. */
const LARGE = 2048;
/** So they are with fewer edges to a vertex than this, as in the realizations of a plan. */
const SPARSE = 1.75;
/** A correlation below this, between the demands at the two ends of an edge, is no accident. */
const OPPOSITE = -0.45;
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
  if (isCareful) leanByDemand(adjacency, duals);
  // With a floor, everyone is matched who can be. Unless some are scarce, demand is then only noise,
  // which hides the small differences in weight.
  if (!isCareful || (floor > 0 && !hasScarceSide(adjacency, duals))) duals.fill(0, 0, vertexCount);
  shareHeaviest(adjacency, duals, floor);
  for (let left = isCareful ? SMOOTHING_PASSES : 1; left > 0; left--)
    smooth(adjacency, duals, floor);
}

/**
 * Writes how far each vertex's share of an edge should lean from one half. Let each vertex pick a
 * neighbour at random. One that expects a single pick does not lean. One in more demand is scarce and
 * gets more, and one in less is likely to stay exposed.
 */
function leanByDemand({ vertexCount, starts, heads }: Adjacency, leanings: Float64Array): void {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let demand = 0;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++)
      demand += 1 / (starts[heads[entry] + 1] - starts[heads[entry]]);
    const odds = demand * demand;
    leanings[vertex] = odds / (1 + odds) - 0.5;
  }
}

/** Where one side is scarce, the two ends of an edge lean opposite ways. Chance degrees show no such pattern. */
function hasScarceSide({ vertexCount, starts, heads }: Adjacency, leanings: Float64Array): boolean {
  let products = 0;
  let squares = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const own = leanings[vertex];
    squares += own * own * (starts[vertex + 1] - starts[vertex]);
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++)
      products += own * leanings[heads[entry]];
  }
  return products < OPPOSITE * squares;
}

/** Turns the leanings in `duals` into shares of each vertex's heaviest edge. */
function shareHeaviest(adjacency: Adjacency, duals: Float64Array, floor: number): void {
  const { vertexCount, starts, weights } = adjacency;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let heaviest = 2 * floor;
    for (let entry = starts[vertex], end = starts[vertex + 1]; entry < end; entry++) {
      if (weights[entry] > heaviest) heaviest = weights[entry];
    }
    duals[vertex] = floor + Math.round((heaviest - 2 * floor) * (0.5 + duals[vertex]));
  }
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
