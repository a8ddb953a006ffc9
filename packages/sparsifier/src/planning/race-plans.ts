import { EdgeSubset } from "@stochmatch/graph";
import { Ledger } from "../evaluation/ledger.js";
import { listOf, type ShapedTask, subset } from "../jobs/shapes.js";
import { subsetOfWords } from "../jobs/subset-of-words.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";

/** Solves each realization once per plan, and keeps the worths: per plan, per trial. */
export const racePlans: ShapedTask<MarketParameters & { plans: Int32Array[] }, number[][]> = {
  name: "race-plans",
  fields: { plans: listOf(subset) },
  solvesPerTrial: effortOf,

  prepare(graph, { seed, terms, plans }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "choose");
    const ledger = new Ledger(market);
    const subsets = plans.map((words) => subsetOfWords(graph, words));
    const into = new EdgeSubset(graph);
    return ({ start, end }) =>
      subsets.map((among) =>
        Array.from(
          { length: end - start },
          (_, index) => ledger.best(realizations.draw(start + index, { among, into })).worth,
        ),
      );
  },

  merge: (earlier, later) => earlier.map((weights, plan) => weights.concat(later[plan])),
};
