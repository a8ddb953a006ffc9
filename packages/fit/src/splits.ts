import { DisjointSets } from "@stochmatch/graph/internal";
import { RandomStream } from "@stochmatch/stochastic";
import type { History } from "./history.js";

// Splits the history for cross-validation, so that no participant is in both the training tests and
// the held-out tests. Otherwise a model could learn who tends to pass, and would seem to predict
// well although the next pool has other people.
//
// The participants are dealt into groups. The tests between two groups are predicted by a model
// that has seen only the tests among the other groups. If the history falls into unconnected parts,
// such as the years of a programme, each part stays in one group, which leaves far more tests for
// training.

const GROUPS = 5;
/**
 * A participant in more than this share of the tests, such as the only firm, is a hub. A hub cannot
 * be held out.
 */
const EVERYWHERE = 0.9;

export interface Split {
  readonly training: Int32Array;
  readonly held: Int32Array;
}

/**
 * Each test is held out in exactly one split. `hasHub` says that a participant was in too many
 * tests to be held out.
 */
export function splitHistory(history: History): { splits: Split[]; hasHub: boolean } {
  const { ends, participantCount, outcomes } = history;
  const loads = new Int32Array(participantCount);
  for (const side of ends) for (const participant of side) loads[participant]++;
  const isHub = (participant: number): boolean => loads[participant] > EVERYWHERE * outcomes.length;
  const groups = deal(partsOf(history, loads), loads);

  /** Per test: a bit for the group of each of its ends. */
  const masks = Int32Array.from(outcomes, (_, test) =>
    ends.reduce((mask, side) => mask | (isHub(side[test]) ? 0 : 1 << groups[side[test]]), 0),
  );
  const tests = Int32Array.from(outcomes.keys());
  const splits = Array.from(new Set(masks), (mask) => ({
    training: tests.filter((test) => mask !== 0 && (masks[test] & mask) === 0),
    held: tests.filter((test) => masks[test] === mask),
  }));
  return { splits, hasHub: loads.some((_, participant) => isHub(participant)) };
}

/**
 * Per participant: the connected part that they belong to, which is dealt to a group as a whole. If
 * one part holds most of the history, each participant is a part of their own instead.
 */
function partsOf({ ends, participantCount }: History, loads: Int32Array): Int32Array {
  const sets = new DisjointSets(participantCount);
  for (const [test, source] of ends[0].entries()) sets.unite(source, ends[1][test]);
  const parts = loads.map((_, participant) => sets.find(participant));
  const isSpread = sizesOf(parts, loads).every((size) => size / 2 <= 0.6 * ends[0].length);
  return isSpread ? parts : Int32Array.from(loads.keys());
}

/**
 * Assigns each participant a group. Parts are taken largest first, and each joins the group with
 * the fewest tests.
 */
function deal(parts: Int32Array, loads: Int32Array): Int32Array {
  const sizes = sizesOf(parts, loads);
  const random = new RandomStream(1, "splits");
  const luck = Float64Array.from(sizes, (_, part) => random.uniform(0, part));
  const groups = new Int32Array(sizes.length);
  const filled = new Array<number>(GROUPS).fill(0);
  for (const part of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || luck[a] - luck[b])) {
    groups[part] = filled.indexOf(Math.min(...filled));
    filled[groups[part]] += sizes[part];
  }
  return parts.map((part) => groups[part]);
}

function sizesOf(parts: Int32Array, loads: Int32Array): Int32Array {
  const sizes = new Int32Array(parts.length);
  parts.forEach((part, participant) => {
    sizes[part] += loads[participant];
  });
  return sizes;
}
