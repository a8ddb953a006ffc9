import { EdgeSubset } from "@stochmatch/graph";
import { tallyRatio } from "@stochmatch/stochastic";
import { listOf, positive, type ShapedTask, subset } from "../jobs/shapes.js";
import { subsetOfWords } from "../jobs/subset-of-words.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";
import { mergePlanTallies, type PlanTally } from "./evaluation.js";
import { omniscientOf } from "./omniscient.js";

interface Parameters extends MarketParameters {
  /** The edges to sample, as the words of an `EdgeSubset`. */
  readonly pool: Int32Array;
  /** Each likewise, or null for one that holds them all. */
  readonly plans: readonly (Int32Array | null)[];
  /** Weights are tallied in this unit, so that their squares cannot overflow. */
  readonly unit: number;
}

/** Solves each realization among all its edges, and then among those of each plan. */
export const weighPlans: ShapedTask<Parameters, PlanTally[]> = {
  name: "weigh-plans",
  fields: {
    plans: listOf((words, graph) => words === null || subset(words, graph)),
    pool: subset,
    unit: positive,
  },
  solvesPerTrial: effortOf,

  prepare(graph, { seed, terms, pool, plans, unit }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate");
    const { solver } = market;
    const whole = subsetOfWords(graph, pool);
    const subsets = plans.map((words) => words && subsetOfWords(graph, words));
    const among = new EdgeSubset(graph);
    for (const subset of subsets) if (subset) among.unite(subset);
    const draw = { among, into: new EdgeSubset(graph) };
    const passed = new EdgeSubset(graph);
    const matched = new EdgeSubset(graph);

    return ({ start, end }) => {
      const omniscient = new Float64Array(end - start);
      const planned = subsets.map(() => new Float64Array(end - start));
      const matches = subsets.map(() => 0);
      for (let index = 0; index < end - start; index++) {
        const best = omniscientOf(market, realizations.view(start + index, whole));
        omniscient[index] = best.weight / unit;
        const present = realizations.draw(start + index, draw);
        subsets.forEach((subset, plan) => {
          const weight = subset
            ? solver.solveInto(passed.copyFrom(present).intersect(subset), matched)
            : best.weight;
          planned[plan][index] = weight / unit;
          matches[plan] += subset ? matched.size : best.matches;
        });
      }
      return planned.map((weights, plan) => ({
        ratio: tallyRatio(weights, omniscient),
        matches: matches[plan],
      }));
    };
  },

  merge: (earlier, later) => earlier.map((tally, plan) => mergePlanTallies(tally, later[plan])),
};
