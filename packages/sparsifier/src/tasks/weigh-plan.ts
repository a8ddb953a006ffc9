import { EdgeSubset } from "@stochmatch/graph";
import {
  mergeRatios,
  RandomStream,
  type RatioTally,
  Realizations,
  type Task,
  tallyRatio,
} from "@stochmatch/stochastic";
import { solverFor } from "../solver-cache.js";

interface Parameters {
  readonly seed: number;
  readonly stream: string;
  /** The plan, as the words of an `EdgeSubset`. */
  readonly plan: Int32Array;
  /** Weights are tallied in this unit, so that their squares cannot overflow. */
  readonly unit: number;
}

/** Solves each realization twice: among the planned edges, and among all. */
export const weighPlan: Task<Parameters, RatioTally> = {
  name: "weigh-plan",

  prepare(graph, { seed, stream, plan, unit }) {
    const realizations = new Realizations(graph, new RandomStream(seed, stream));
    const solver = solverFor(graph);
    const planned = new EdgeSubset(graph);
    planned.words.set(plan);
    const draw = { into: new EdgeSubset(graph) };

    return ({ start, end }) => {
      const plannedWeights = new Float64Array(end - start);
      const omniscientWeights = new Float64Array(end - start);
      for (let trial = start; trial < end; trial++) {
        const present = realizations.draw(trial, draw);
        omniscientWeights[trial - start] = solver.solveInto(present) / unit;
        plannedWeights[trial - start] = solver.solveInto(present.intersect(planned)) / unit;
      }
      return tallyRatio(plannedWeights, omniscientWeights);
    };
  },

  merge: mergeRatios,
};
