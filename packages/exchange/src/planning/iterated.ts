import {
  type BuiltInStrategy,
  byScore,
  Draft,
  type Problem,
} from "@stochmatch/sparsifier/internal";
import type { RunOptions } from "@stochmatch/stochastic";
import type { Valuation } from "../program/picef.js";
import { packLayer } from "./layer.js";

// The `iterated` and `optimistic` strategies for an exchange. A single crossmatch is of no use
// without the rest of its cycle or chain, so the plan grows by whole cycles and chains. Each step
// adds a packing, which is a set of them that share no patient, until the budgets are spent.

/** After this many packings the rest of a budget is spent greedily, so a huge one costs no more. */
const MAX_LAYERS = 12;

/** `priced` starts from this plan, which `auto` has made already. */
const plans = new WeakMap<Problem, number[]>();

/** Packs cycles and chains by expected weight, again and again, among the crossmatches that fit. */
export const iterated: BuiltInStrategy = {
  name: "iterated",
  serves: ["exchange"],
  async choose(problem, options) {
    const tests =
      plans.get(problem) ??
      (await repeatPackings(problem, (edge) => problem.market.chanceOf(edge), options));
    plans.set(problem, tests);
    return tests;
  },
};

/** Blum et al.'s adaptive rule: like `iterated`, but as if every crossmatch that is not known to fail would pass. */
export const optimistic: BuiltInStrategy = {
  name: "optimistic",
  serves: ["exchange"],
  choose: (problem, options) => repeatPackings(problem, () => 1, options),
};

type Chance = (edge: number) => number;

async function repeatPackings(
  problem: Problem,
  chanceOf: Chance,
  options: RunOptions,
): Promise<number[]> {
  const { graph, candidates } = problem;
  const everything = new Draft(problem, candidates).tests;
  if (everything.length === candidates.length) return everything;

  const draft = new Draft(problem);
  for (let layer = 0; layer < MAX_LAYERS && draft.remaining > 0; layer++) {
    const before = draft.tests.length;
    for (const { tests } of await packLayer(draft, expectedWorth(draft, chanceOf), options))
      draft.addAll(tests);
    if (draft.tests.length === before) return draft.tests;
  }
  const open = draft.open();
  return draft.addAll(
    byScore(
      open,
      open.map((edge) => graph.weights[edge] * chanceOf(edge)),
    ),
  ).tests;
}

/**
 * Values cycles and chains by their expected weight. A cycle counts only if all its crossmatches
 * pass. A link of a chain counts only if the links before it pass, and each of those is assumed to
 * have the mean probability. A cycle or link that is already planned adds nothing. One that has
 * passed keeps its value, so that no test is spent on a worse use of the same patients.
 */
function expectedWorth(draft: Draft, chanceOf: Chance): Valuation {
  const { market, graph, candidates, passed } = draft.problem;
  const chances = Float64Array.from(graph.weights, (_, edge) => chanceOf(edge));
  const usual = candidates.reduce((sum, edge) => sum + chances[edge], 0) / candidates.length;
  const heaviest = candidates
    .concat(passed)
    .reduce((most, edge) => Math.max(most, graph.weights[edge]), Number.MIN_VALUE);
  const hasPassed = market.usable([]);
  const isKnown = draft.usable();
  const isPlanned = (edge: number): boolean => isKnown.has(edge) && !hasPassed.has(edge);
  // HiGHS's tolerances suit costs that are well above 1.
  const weightOf = (edge: number): number => 1000 * (graph.weights[edge] / heaviest);
  return {
    cycle(edges) {
      if (edges.every((edge) => isKnown.has(edge)) && edges.some(isPlanned)) return 0;
      let [weight, chance] = [0, 1];
      for (const edge of edges) {
        weight += weightOf(edge);
        chance *= chances[edge];
      }
      return weight * chance;
    },
    link: (edge, position) =>
      isPlanned(edge) ? 0 : weightOf(edge) * chances[edge] * usual ** position,
  };
}
