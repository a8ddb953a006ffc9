import { EdgeSubset } from "@stochmatch/graph";
import type { Market, Problem } from "@stochmatch/sparsifier/internal";
import { rulesOf } from "../rules.js";
import { Arcs } from "../structure/arcs.js";
import { forEachCycle } from "../structure/cycles.js";
import { chainGains } from "./chain-gains.js";
import { PRICE_STREAM, type Survey } from "./sample-prices.js";

// Suggests tests for the `priced` strategy to add. In each simulated trial, every patient has a
// price: what the plan already gains from that patient. A cycle worth 10 between patients priced at
// 3 and 4 would add 3, which is called its reduced cost. Tests are ranked by the reduced costs of
// the cycles and chains that they would complete.

/** Tests that would be added together, and what each of them is expected to bring. */
export interface Addition {
  readonly tests: readonly number[];
  readonly gainPerTest: number;
}

/** The most tests that a cycle may lack. */
const MAX_LACKING = 3;
/** A gain below this share of the weight is rounding. */
const NEGLIGIBLE = 1e-9;

/**
 * What the plan could gain by one more test, or by the few that a cycle lacks, best first. In each
 * trial that is the reduced cost of a cycle or chain that the tests would complete: its weight, less
 * the prices of all who are in it. A gain is the mean of that where it is positive, times the probability
 * that the tests pass.
 */
export function findAdditions(problem: Problem, survey: Survey, seed: number): Addition[] {
  const { market, graph, candidates } = problem;
  const { usable, prices } = survey;
  const trialCount = prices.length;
  const masks = existenceMasks(market, survey, seed);
  /**
   * Per edge and trial: the best gain of a cycle or chain that lacks only this test. At most one of
   * them could be used.
   */
  const singles = new Float64Array(graph.edgeCount * trialCount);
  const offer = (edge: number, trial: number, gain: number): void => {
    const slot = edge * trialCount + trial;
    if (gain > singles[slot] && gain > NEGLIGIBLE * Math.abs(graph.weights[edge]))
      singles[slot] = gain;
  };
  const perTest = (tests: readonly number[], sum: number): number =>
    tests.reduce((gain, edge) => gain * graph.probabilities[edge], sum / trialCount / tests.length);

  /** Per edge: the best cycle that lacks it and others. */
  const groups = new Map<number, Addition>();
  forEachCycle(new Arcs(graph, rulesOf(market), market.usable(candidates)), (patients, edges) => {
    const tests = edges.filter((edge) => !usable.has(edge));
    if (tests.length === 0 || tests.length > MAX_LACKING) return true;
    let weight = 0;
    for (const edge of edges) weight += graph.weights[edge];
    let sum = 0;
    for (let word = 0; word < masks.length; word++) {
      let trials = -1;
      for (const edge of edges) trials &= masks[word][edge];
      for (; trials !== 0; trials &= trials - 1) {
        const trial = 32 * word + 31 - Math.clz32(trials & -trials);
        let gain = weight;
        for (const patient of patients) gain -= prices[trial][patient];
        if (tests.length === 1) offer(tests[0], trial, gain);
        else if (gain > NEGLIGIBLE * weight) sum += gain;
      }
    }
    const group = { tests, gainPerTest: perTest(tests, sum) };
    for (const edge of tests)
      if (group.gainPerTest > (groups.get(edge)?.gainPerTest ?? 0)) groups.set(edge, group);
    return true;
  });

  const open = candidates.filter((edge) => !usable.has(edge));
  const planned = new Arcs(graph, rulesOf(market), usable);
  for (let trial = 0; trial < trialCount && planned.rules.maxChain > 0; trial++) {
    const exists = (edge: number): boolean => ((masks[trial >> 5][edge] >>> trial) & 1) === 1;
    const gainOf = chainGains(graph, planned, prices[trial], exists);
    for (const edge of open) if (exists(edge)) offer(edge, trial, gainOf(edge));
  }

  const additions = [...new Set(groups.values())];
  for (const edge of open) {
    let sum = 0;
    for (let trial = 0; trial < trialCount; trial++) sum += singles[edge * trialCount + trial];
    additions.push({ tests: [edge], gainPerTest: perTest([edge], sum) });
  }
  return additions
    .filter(({ gainPerTest }) => gainPerTest > 0)
    .sort((a, b) => b.gainPerTest - a.gainPerTest);
}

/**
 * Per 32 trials and edge, a bit for each trial in which the edge exists or, if it is not planned, in
 * which both its ends stay.
 */
function existenceMasks(
  market: Market,
  { trials, usable, prices }: Survey,
  seed: number,
): Int32Array[] {
  const { graph } = market;
  const draws = market.realizations(seed, PRICE_STREAM);
  const unplanned = EdgeSubset.where(graph).subtract(usable);
  const masks = Array.from(
    { length: Math.ceil(prices.length / 32) },
    () => new Int32Array(graph.edgeCount),
  );
  for (const index of prices.keys()) {
    const passing = draws.tests.draw(trials.start + index, { among: usable }).unite(unplanned);
    const present = draws.dropAbsent(passing, draws.absentees(trials.start + index));
    for (let edge = present.next(0); edge !== -1; edge = present.next(edge + 1))
      masks[index >> 5][edge] |= 1 << index;
  }
  return masks;
}
