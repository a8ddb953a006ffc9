import { EdgeSubset } from "@stochmatch/graph";
import { mergeRatios, type RatioTally, tallyRatio } from "@stochmatch/stochastic";
import {
  amount,
  edges,
  listOf,
  positive,
  recordOf,
  type ShapedTask,
  text,
} from "../jobs/shapes.js";
import { Market, type MarketParameters } from "../market/market.js";
import { type Allowances, poseProblem } from "./drafting/problem.js";
import type { Strategy } from "./drafting/strategy.js";
import { Planner } from "./planner.js";
import type { StrategyName } from "./playbook.js";

export interface Policy {
  readonly strategy: StrategyName | Strategy;
  /** The first round, which is the same in every trial. */
  readonly opening: readonly number[];
}

interface Parameters extends MarketParameters, Allowances {
  readonly policies: readonly Policy[];
  readonly testRounds: number;
  /** What had passed before the first round. */
  readonly passed: readonly number[];
  readonly unit: number;
}

export interface PolicyTally {
  readonly ratio: RatioTally;
  readonly tests: number;
}

/** Plays every policy through all its rounds against each realization. */
export const playPolicies: ShapedTask<Parameters, PolicyTally[]> = {
  name: "play-policies",
  fields: {
    policies: listOf(recordOf({ strategy: text, opening: edges })),
    testRounds: positive,
    budgets: listOf(amount, "vertexCount"),
    total: amount,
    passed: edges,
    unit: positive,
  },
  solvesPerTrial: (_, { testRounds }) => 100 * testRounds,

  prepare(graph, parameters) {
    const { seed, terms, policies, unit } = parameters;
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate");
    return async ({ start, end }, signal) => {
      const omniscient: number[] = [];
      const outcomes = policies.map(() => ({ weights: [] as number[], tests: 0 }));
      for (let trial = start; trial < end; trial++) {
        const present = realizations.draw(trial);
        omniscient.push(market.solver.solveInto(present) / unit);
        for (const [index, policy] of policies.entries()) {
          const { weight, tests } = await play(market, policy, present, parameters, signal);
          outcomes[index].weights.push(weight / unit);
          outcomes[index].tests += tests;
        }
      }
      return outcomes.map(({ weights, tests }) => ({
        ratio: tallyRatio(weights, omniscient),
        tests,
      }));
    };
  },

  merge: (earlier, later) =>
    earlier.map(({ ratio, tests }, policy) => ({
      ratio: mergeRatios(ratio, later[policy].ratio),
      tests: tests + later[policy].tests,
    })),
};

/** The planner is told the outcomes of its own tests, and nothing else about `present`. */
async function play(
  market: Market,
  { strategy, opening }: Policy,
  present: EdgeSubset,
  parameters: Parameters,
  signal: AbortSignal | undefined,
): Promise<{ weight: number; tests: number }> {
  const passed = [...parameters.passed];
  const failed: number[] = [];
  for (let round = 1, tests = opening; tests.length > 0; round++) {
    for (const edge of tests) (present.has(edge) ? passed : failed).push(edge);
    if (round === parameters.testRounds) break;
    const problem = poseProblem(market.given({ passed, failed }), parameters);
    ({ tests } = await new Planner(problem, { seed: parameters.seed, signal }).choose(strategy));
  }
  return {
    weight: market.solver.solveInto(EdgeSubset.of(market.graph, passed)),
    tests: passed.length + failed.length - parameters.passed.length,
  };
}
