import { EdgeSubset } from "@stochmatch/graph";
import type { Market, Problem } from "@stochmatch/sparsifier/internal";
import { rulesOf } from "../rules.js";
import { Arcs } from "../structure/arcs.js";
import { forEachCycle } from "../structure/cycles.js";
import { chainGains, type NetWeights } from "./chain-gains.js";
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
/** The net weights of so many crossmatches take about 100 MB. Those of any others are worked out at each use. */
const MOST_REMEMBERED = 2 ** 18;

/**
 * What the plan could gain by one more test, or by the few that a cycle lacks, best first. In each
 * trial that is the reduced cost of a cycle or chain that the tests would complete: its weight, less
 * the prices of all who are in it. A gain is the mean of that where it is positive, times the probability
 * that the tests pass.
 */
export function findAdditions(problem: Problem, survey: Survey, seed: number): Addition[] {
  const { market, graph, candidates } = problem;
  const { usable } = survey;
  const trialCount = survey.prices.length;
  const pricesOf = pricesByVertex(survey);
  const netOf = netWeights(market, survey, seed, pricesOf);
  const heaviestOf = (tests: readonly number[]): number =>
    tests.reduce((most, edge) => Math.max(most, Math.abs(graph.weights[edge])), 0);
  const perTest = (tests: readonly number[], gains: Float64Array): number => {
    const least = NEGLIGIBLE * heaviestOf(tests);
    let sum = 0;
    for (let trial = 0; trial < trialCount; trial++) if (gains[trial] > least) sum += gains[trial];
    for (const edge of tests) sum *= graph.probabilities[edge];
    return sum / trialCount / tests.length;
  };

  /**
   * Per crossmatch and trial: the best gain of a cycle or chain that lacks only this test. At most one
   * of them could be used.
   */
  const singles = new Map<number, Float64Array>();
  /** Per crossmatch: the best cycle that lacks it and others. */
  const groups = new Map<number, Addition>();
  const gains = new Float64Array(trialCount);
  forEachCycle(new Arcs(graph, rulesOf(market), market.usable(candidates)), (_, edges) => {
    const tests = edges.filter((edge) => !usable.has(edge));
    if (tests.length === 0 || tests.length > MAX_LACKING) return true;
    gains.set(netOf(edges[0]));
    for (let step = 1; step < edges.length; step++) add(gains, netOf(edges[step]));
    if (tests.length === 1) {
      const best = singles.get(tests[0]);
      if (best) raise(best, gains);
      else singles.set(tests[0], gains.slice());
      return true;
    }
    const group = { tests, gainPerTest: perTest(tests, gains) };
    for (const edge of tests)
      if (group.gainPerTest > (groups.get(edge)?.gainPerTest ?? 0)) groups.set(edge, group);
    return true;
  });

  const additions = [...new Set(groups.values())];
  const offerChains = chainGains(graph, new Arcs(graph, rulesOf(market), usable), pricesOf, netOf);
  for (const edge of candidates) {
    if (usable.has(edge)) continue;
    const best = singles.get(edge) ?? gains.fill(0);
    offerChains(edge, best);
    additions.push({ tests: [edge], gainPerTest: perTest([edge], best) });
  }
  return additions
    .filter(({ gainPerTest }) => gainPerTest > 0)
    .sort((a, b) => b.gainPerTest - a.gainPerTest);
}

function add(sums: Float64Array, terms: Float64Array): void {
  for (let trial = 0; trial < sums.length; trial++) sums[trial] += terms[trial];
}

function raise(best: Float64Array, gains: Float64Array): void {
  for (let trial = 0; trial < best.length; trial++)
    best[trial] = Math.max(best[trial], gains[trial]);
}

function pricesByVertex({ prices }: Survey): (vertex: number) => Float64Array {
  const known: Float64Array[] = [];
  return (vertex) => {
    known[vertex] ??= new Float64Array(prices.map((ofTrial) => ofTrial[vertex]));
    return known[vertex];
  };
}

/** A crossmatch that is not planned counts as passing, so it exists wherever both its ends stay. */
function netWeights(
  market: Market,
  { trials, usable, prices }: Survey,
  seed: number,
  pricesOf: (vertex: number) => Float64Array,
): NetWeights {
  const { graph } = market;
  const draws = market.realizations(seed, PRICE_STREAM);
  const unplanned = EdgeSubset.where(graph).subtract(usable);
  const present = prices.map((_, index) => {
    const passing = draws.tests.draw(trials.start + index, { among: usable }).unite(unplanned);
    return draws.dropAbsent(passing, draws.absentees(trials.start + index));
  });
  const known = new Array<Float64Array | undefined>(graph.edgeCount);
  let room = MOST_REMEMBERED;
  return (edge) => {
    let net = known[edge];
    if (net) return net;
    net = pricesOf(graph.targets[edge]).slice();
    if (room-- > 0) known[edge] = net;
    const weight = graph.weights[edge];
    for (let trial = 0; trial < net.length; trial++)
      net[trial] = present[trial].has(edge) ? weight - net[trial] : -Infinity;
    return net;
  };
}
