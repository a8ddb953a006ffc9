import { Draft } from "./draft.js";
import type { GainEstimator } from "./gain-estimator.js";

// Speeds up the revisions of a plan in a dense pool. The gains of all candidates are estimated
// once, each participant keeps a few of their most promising edges, and the revisions look only at
// those.

/** Each participant keeps this many edges besides those that are planned, for each unit of capacity. */
const RIVALS_PER_PLACE = 6;

/**
 * The same draft, on only those candidates that have a chance of replacing one of its tests. In a dense
 * pool most edges would add far less than others at the same participants, whatever else changes.
 */
export async function withShortlist(draft: Draft, estimator: GainEstimator): Promise<Draft> {
  const { problem, tests } = draft;
  const { graph, market, candidates } = problem;
  const { sources, targets, vertexCount } = graph;
  const rooms = market.capacities.map((places) => RIVALS_PER_PLACE * Math.min(places, 2 ** 20));
  if (candidates.length < 2 * rooms.reduce((sum, room) => sum + room, tests.length)) return draft;

  const planned = draft.usable();
  const rivals = candidates.filter((edge) => !planned.has(edge));
  const gains = await estimator.estimate(draft, rivals);
  const best = new Float64Array(vertexCount);
  rivals.forEach((edge, position) => {
    best[sources[edge]] = Math.max(best[sources[edge]], gains[position]);
    best[targets[edge]] = Math.max(best[targets[edge]], gains[position]);
  });
  // The same few partners would top everyone's list, so each gain is divided by the geometric mean
  // of the best gains at its two ends.
  const shares = gains.map(
    (gain, position) =>
      gain / Math.sqrt(best[sources[rivals[position]]] * best[targets[rivals[position]]]) || 0,
  );
  const kept = [...tests];
  for (const position of Int32Array.from(rivals.keys()).sort((a, b) => shares[b] - shares[a])) {
    const edge = rivals[position];
    if (Math.max(rooms[sources[edge]]--, rooms[targets[edge]]--) > 0) kept.push(edge);
  }
  return new Draft({ ...problem, candidates: kept.sort((a, b) => a - b) }, tests);
}
