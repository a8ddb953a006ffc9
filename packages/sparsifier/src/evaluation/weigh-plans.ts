import { EdgeSubset } from "@stochmatch/graph";
import { tallyRatio } from "@stochmatch/stochastic";
import { listOf, positive, type ShapedTask, subset } from "../jobs/shapes.js";
import { subsetOfWords } from "../jobs/subset-of-words.js";
import { Market, type MarketParameters } from "../market/market.js";
import { mergePlanTallies, type PlanTally } from "./evaluation.js";

interface Parameters extends MarketParameters {
  /** Each as the words of an `EdgeSubset`. */
  readonly plans: readonly Int32Array[];
  /** Weights are tallied in this unit, so that their squares cannot overflow. */
  readonly unit: number;
}

/** Solves each realization among all its edges, and then among those of each plan. */
export const weighPlans: ShapedTask<Parameters, PlanTally[]> = {
  name: "weigh-plans",
  fields: { plans: listOf(subset), unit: positive },

  prepare(graph, { seed, terms, plans, unit }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate");
    const { solver } = market;
    const subsets = plans.map((words) => subsetOfWords(graph, words));
    const among = subsets.reduce((all, subset) => all.unite(subset), new EdgeSubset(graph));
    const draw = { among, into: new EdgeSubset(graph) };
    const passed = new EdgeSubset(graph);
    const matched = new EdgeSubset(graph);

    return ({ start, end }) => {
      const omniscient = new Float64Array(end - start);
      const planned = subsets.map(() => new Float64Array(end - start));
      const matches = subsets.map(() => 0);
      for (let index = 0; index < end - start; index++) {
        omniscient[index] = solver.solveInto(realizations.view(start + index)) / unit;
        const present = realizations.draw(start + index, draw);
        subsets.forEach((subset, plan) => {
          planned[plan][index] =
            solver.solveInto(passed.copyFrom(present).intersect(subset), matched) / unit;
          matches[plan] += matched.size;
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
