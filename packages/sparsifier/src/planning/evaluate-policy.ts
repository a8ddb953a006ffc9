import { checkNumber, type Graph, StochmatchError } from "@stochmatch/graph";
import { runJob } from "@stochmatch/stochastic";
import type { EvaluateOptions } from "../evaluation/evaluate.js";
import { type Evaluation, forecastOf, summarize } from "../evaluation/evaluation.js";
import { cautiousOutlook, statedOutlook } from "../evaluation/outlooks.js";
import { MIN_SAMPLES, sampleToPrecision } from "../evaluation/sample-to-precision.js";
import { stakesOf, unitOf } from "../evaluation/stakes.js";
import { keptAtHome } from "../jobs/kept-at-home.js";
import { seedOf } from "../jobs/sampling-options.js";
import { stage } from "../jobs/stage.js";
import { openMarket } from "../market/open-market.js";
import { type Budgets, hasBudget, poseProblem, resolveBudgets } from "./drafting/problem.js";
import type { Strategy } from "./drafting/strategy.js";
import { Planner } from "./planner.js";
import { type Policy, playPolicies } from "./play-policies.js";
import type { StrategyName } from "./playbook.js";

/**
 * A way of testing in several rounds. The budgets are those of each round.
 *
 * @category Judge a plan
 */
export interface PolicyOptions extends EvaluateOptions, Budgets {
  /** How many times to plan and test. */
  readonly testRounds: number;
  /**
   * What plans each round. One of your own runs on the calling thread.
   * @defaultValue `auto`
   */
  readonly strategy?: StrategyName | Strategy;
}

/**
 * How good a policy is.
 *
 * @category Judge a plan
 */
export interface PolicyOutcome extends Evaluation {
  /** The mean number of tests, over all rounds. */
  readonly tests: number;
}

/**
 * A policy beside its baseline.
 *
 * @category Judge a plan
 */
export interface PolicyEvaluation extends PolicyOutcome {
  /** Blum et al.'s adaptive rule, `optimistic`, with the same budgets and realizations. */
  readonly baseline: PolicyOutcome;
}

/** Each sample runs the planner once per round. */
const MAX_SAMPLES = 200;

/**
 * Simulates several rounds of planning and testing, where each round knows the earlier results.
 * Unless `samples` says otherwise it takes at most 200, or 24 in an exchange, as each one plans every round but the first.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const { ratio, baseline } = await evaluatePolicy(graph, { budget: 1, testRounds: 3 });
 * ```
 *
 * @category Judge a plan
 */
export async function evaluatePolicy(
  graph: Graph,
  options: PolicyOptions,
): Promise<PolicyEvaluation> {
  const testRounds = checkNumber("testRounds", options?.testRounds, { min: 1, integer: true });
  if (!hasBudget(options)) {
    throw new StochmatchError("INVALID_ARGUMENT", "A policy needs a budget, limits or a total.");
  }
  const { strategy = "auto" } = options;
  const market = openMarket(graph, options);
  const allowances = resolveBudgets(market, options);
  const planner = new Planner(poseProblem(market, allowances), stage(options, [0, 0.05]));
  const policies: Policy[] = [];
  for (const each of [strategy, "optimistic" as const]) {
    policies.push({ strategy: each, opening: (await planner.choose(each)).tests });
  }

  const { passed } = market;
  const unit = unitOf(market);
  const basis = {
    unit,
    stakes: stakesOf(market, market.usefulEdges(), unit),
    isComplete: market.usefulEdges().subtract(market.usable([])).size === 0,
    isBounded: market.solver.bound !== undefined,
    terms: market.terms,
  };
  const task = typeof strategy === "string" ? playPolicies : keptAtHome(playPolicies);
  const parameters = { ...allowances, seed: seedOf(options), policies, testRounds, passed, unit };
  const [outcome, baseline] = await sampleToPrecision(
    market.job(task, { ...parameters, outlook: statedOutlook(market, options) }),
    (tallies) =>
      tallies.map((tally) => ({
        ...summarize(tally, basis, options),
        tests: tally.tests / tally.ratio.part.count,
      })),
    {
      first: MIN_SAMPLES,
      most: Math.max(MIN_SAMPLES, Math.floor(MAX_SAMPLES / market.rulebook.effort)),
      precision: market.rulebook.precision,
    },
    stage(options, [0.05, 0.75]),
  );

  // Each trial plans every round again, so the cautious forecast makes do with fewer.
  const end = Math.max(Math.min(outcome.samples, MIN_SAMPLES / 2), Math.ceil(outcome.samples / 3));
  const outlook = cautiousOutlook(market, options, end);
  const job = market.job(task, { ...parameters, policies: [policies[0]], outlook });
  const [tally] = await runJob({ ...job, trials: { start: 0, end } }, stage(options, [0.75, 1], 1));
  return { ...outcome, cautious: forecastOf(tally, unit, market.terms), baseline };
}
