import { EdgeSubset } from "@stochmatch/graph";
import { count, listOf, optional, positive, type ShapedTask, subset } from "../jobs/shapes.js";
import { subsetOfWords } from "../jobs/subset-of-words.js";
import { type Outlook, outlook } from "../market/clustered-tests.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";
import { mergePlanTallies, type PlanTally, tallyPlan } from "./evaluation.js";
import { Ledger, type Worth } from "./ledger.js";

// The sampling task that measures plans. Each trial draws one outcome of all tests, and solves it
// once with the whole pool and once with each plan's edges. A plan's share is the mean of its own
// weights over the mean of the pool's. Using the same outcome for both cancels much of the noise.

interface Parameters extends MarketParameters {
  /** The edges to sample, as the words of an `EdgeSubset`. Without them, each plan is its own measure. */
  readonly pool?: Int32Array;
  /** Each likewise, or null for one that holds them all. */
  readonly plans: readonly (Int32Array | null)[];
  /** Weights are tallied in this unit, so that their squares cannot overflow. */
  readonly unit: number;
  /** Tests are independent, if this is left out. */
  readonly outlook?: Outlook;
  /** In each trial the plans alone are also solved on this many further realizations. */
  readonly extraDraws?: number;
}

/** Solves each realization among all its edges, and then among those of each plan. */
export const weighPlans: ShapedTask<Parameters, PlanTally[]> = {
  name: "weigh-plans",
  fields: {
    plans: listOf((words, graph) => words === null || subset(words, graph)),
    pool: optional(subset),
    unit: positive,
    outlook: optional(outlook),
    extraDraws: optional(count),
  },
  solvesPerTrial: (graph, parameters) => effortOf(graph, parameters) * (parameters.pool ? 1 : 0.25),

  prepare(graph, { seed, terms, pool, plans, unit, outlook, extraDraws = 0 }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate", outlook);
    const further = market.realizations(seed, "evaluate further", outlook);
    const ledger = new Ledger(market);
    const whole = pool && subsetOfWords(graph, pool);
    const subsets = plans.map((words) => words && subsetOfWords(graph, words));
    const among = new EdgeSubset(graph);
    for (const subset of subsets) if (subset) among.unite(subset);
    const draw = { among, into: new EdgeSubset(graph) };
    const passed = new EdgeSubset(graph);
    const needsBest = whole !== undefined || subsets.includes(null);

    return ({ start, end }) => {
      const best: Worth[] = [];
      const planned = subsets.map((): Worth[] => []);
      const alone = subsets.map((): Worth[] => []);
      for (let trial = start; trial < end; trial++) {
        if (needsBest) best.push(ledger.omniscient(realizations.view(trial, whole)));
        const present = realizations.draw(trial, draw);
        subsets.forEach((subset, plan) => {
          planned[plan].push(
            subset ? ledger.best(passed.copyFrom(present).intersect(subset)) : best[trial - start],
          );
        });
      }
      for (let trial = start * extraDraws; trial < end * extraDraws; trial++) {
        const present = further.draw(trial, draw);
        subsets.forEach((subset, plan) => {
          if (subset) alone[plan].push(ledger.best(passed.copyFrom(present).intersect(subset)));
        });
      }
      return planned.map((own, plan) => ({
        ...tallyPlan(own, whole ? best : own, unit),
        ...(alone[plan].length > 0 && { extra: tallyPlan(alone[plan], alone[plan], unit) }),
      }));
    };
  },

  merge: (earlier, later) => earlier.map((tally, plan) => mergePlanTallies(tally, later[plan])),
};
