import { EdgeSubset } from "@stochmatch/graph";
import { mergePlanTallies, type PlanTally, tallyPlan } from "../evaluation/evaluation.js";
import { Ledger, type Worth } from "../evaluation/ledger.js";
import {
  amount,
  edges,
  listOf,
  optional,
  positive,
  recordOf,
  type ShapedTask,
  text,
} from "../jobs/shapes.js";
import { type Outlook, outlook } from "../market/clustered-tests.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";
import { type Allowances, poseProblem } from "./drafting/problem.js";
import type { Strategy } from "./drafting/strategy.js";
import { Planner } from "./planner.js";
import type { StrategyName } from "./playbook.js";

// The sampling task that simulates several rounds of testing. Each trial secretly draws the outcome
// of every test. The planner chooses a round, is told the outcomes of those tests only, and plans
// the next round. At the end, the best matching of what passed is compared with that of testing
// everything.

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
  /** How the tests really turn out. The planner always takes them to be independent. */
  readonly outlook?: Outlook;
}

export interface PolicyTally extends PlanTally {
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
    outlook: optional(outlook),
  },
  solvesPerTrial: (graph, parameters) => 100 * parameters.testRounds * effortOf(graph, parameters),

  prepare(graph, parameters) {
    const { seed, terms, policies, unit } = parameters;
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate", parameters.outlook);
    const ledger = new Ledger(market);
    return async ({ start, end }, signal) => {
      const omniscient: Worth[] = [];
      const outcomes = policies.map(() => ({ worths: [] as Worth[], tests: 0 }));
      for (let trial = start; trial < end; trial++) {
        const passing = realizations.tests.draw(trial);
        const isAbsent = realizations.absentees(trial);
        omniscient.push(ledger.omniscient(realizations.view(trial)));
        for (const [index, policy] of policies.entries()) {
          const { passed, tests } = await play(market, policy, passing, parameters, signal);
          const among = realizations.dropAbsent(EdgeSubset.of(graph, passed), isAbsent);
          outcomes[index].worths.push(ledger.best(among));
          outcomes[index].tests += tests;
        }
      }
      return outcomes.map(({ worths, tests }) => ({
        ...tallyPlan(worths, omniscient, unit),
        tests,
      }));
    };
  },

  merge: (earlier, later) =>
    earlier.map((tally, policy) => ({
      ...mergePlanTallies(tally, later[policy]),
      tests: tally.tests + later[policy].tests,
    })),
};

/** The planner is told the outcomes of its own tests, and never who will leave. */
async function play(
  market: Market,
  { strategy, opening }: Policy,
  passing: EdgeSubset,
  parameters: Parameters,
  signal: AbortSignal | undefined,
): Promise<{ passed: number[]; tests: number }> {
  const passed = [...parameters.passed];
  const failed: number[] = [];
  for (let round = 1, tests = opening; tests.length > 0; round++) {
    for (const edge of tests) (passing.has(edge) ? passed : failed).push(edge);
    if (round === parameters.testRounds) break;
    const problem = poseProblem(market.given({ passed, failed }), parameters);
    ({ tests } = await new Planner(problem, { seed: parameters.seed, signal }).choose(strategy));
  }
  return { passed, tests: passed.length + failed.length - parameters.passed.length };
}
