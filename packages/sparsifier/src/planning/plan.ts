import {
  checkNumber,
  type Edge,
  EdgeSubset,
  type Graph,
  maxDegree,
  StochmatchError,
} from "@stochmatch/graph";
import { type EvaluateOptions, evaluateAll } from "../evaluation/evaluate.js";
import type { Evaluation } from "../evaluation/evaluation.js";
import { checkTrialCount, seedOf } from "../jobs/sampling-options.js";
import { openEnded, stage } from "../jobs/stage.js";
import type { Market } from "../market/market.js";
import { openMarket } from "../market/open-market.js";
import { isSettled } from "../market/settled.js";
import { runRounds } from "../paper/algorithm-1.js";
import {
  type Budgets,
  copyLimits,
  hasBudget,
  poseProblem,
  resolveBudgets,
} from "./drafting/problem.js";
import type { Strategy } from "./drafting/strategy.js";
import { type Choice, Planner } from "./planner.js";
import { playbookOf, resolveStrategy, type StrategyName } from "./playbook.js";

// Plans one round of tests in three steps: a strategy chooses the tests, fresh simulations measure
// the plan, and the tests are put in order of usefulness. With a target, the first two steps are
// repeated for different budgets, to find the smallest budget that meets it.

/**
 * The options of {@link plan}. Give some {@link Budgets}, a `target`, or `rounds`.
 *
 * @category Plan tests
 */
export interface PlanOptions extends EvaluateOptions, Budgets {
  /**
   * Instead of `budget`: find the smallest budget for which the whole interval of the share is
   * above this.
   */
  readonly target?: number;
  /** Instead of all budgets and strategies: exactly this many rounds of Algorithm 1. */
  readonly rounds?: number;
  /**
   * The rule that chooses the tests.
   * @defaultValue `auto`
   */
  readonly strategy?: StrategyName | Strategy;
  /**
   * How many realizations the estimate rests on; 0 skips it.
   * @defaultValue as many as `precision` needs
   */
  readonly samples?: number;
}

/**
 * Which edges to test.
 *
 * @category Plan tests
 */
export interface Plan {
  /** Edge indices, the most useful first. None has been tested before. */
  readonly edges: number[];
  /** The same edges with their labels. */
  readonly tests: Required<Edge>[];
  /** The most tests for one vertex. */
  readonly maxDegree: number;
  /** The name of the rule that chose the tests. For `auto`, that is the one which won. */
  readonly strategy: string;
  /** The seed that was used. */
  readonly seed: number;
  /** The budget per vertex that was given, or found for the target; else null. */
  readonly budget: number | null;
  /** Whether no test can improve on the results so far, whatever the budget and whoever leaves. */
  readonly settled: boolean;
  /** How good the plan is, on realizations that played no part in it. Null if `samples` was 0. */
  readonly estimate: Evaluation | null;
  /** What looks like a mistake in the input. */
  readonly warnings: string[];
}

/**
 * Chooses the edges to test within a budget, and estimates how good the choice is. Given `results`,
 * it plans the next round.
 *
 * @throws StochmatchError `TARGET_UNREACHABLE` if no budget meets the target.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const first = await plan(graph, { budget: 1, seed: 1 });
 * // Run the tests in first.edges. Say that they all failed:
 * const second = await plan(graph, { budget: 1, results: { passed: [], failed: first.edges } });
 * ```
 *
 * @category Plan tests
 */
export async function plan(graph: Graph, options: PlanOptions): Promise<Plan> {
  checkOptions(options ?? {});
  const market = openMarket(graph, options);
  const chosen = resolveStrategy(market, options.strategy ?? "auto");
  const limits = copyLimits(options.limits);
  const settled = isSettled(market);
  const isSearch = options.target !== undefined;
  const choosing = stage(options, [0, 0.9]);
  let attempts = 0;
  const attempt = async (budget: number | undefined): Promise<Attempt> => {
    const own = isSearch ? stage(choosing, openEnded(attempts++, 0.25)) : choosing;
    const split = options.samples === 0 ? 1 : 0.6;
    const problem = poseProblem(market, resolveBudgets(market, { ...options, budget, limits }));
    const choice =
      options.rounds === undefined
        ? await new Planner(problem, stage(own, [0, split])).choose(chosen)
        : await runAlgorithm1(market, options.rounds, stage(own, [0, split], 1));
    const estimate =
      options.samples === 0
        ? null
        : (await evaluateAll(market, [choice.tests], stage(own, [split, 1])))[0];
    return { ...choice, budget: budget ?? null, estimate };
  };

  const { tests, strategy, budget, estimate } =
    options.target === undefined
      ? await attempt(options.budget)
      : await leastBudget(graph, settled ? -1 : options.target, attempt);
  const edges = await playbookOf(market).prioritize(market, tests, stage(options, [0.9, 1]));
  const seed = seedOf(options);
  return {
    edges,
    maxDegree: maxDegree(graph, edges),
    strategy,
    seed,
    budget,
    settled,
    estimate,
    tests: edges.map((edge) => graph.edge(edge)),
    warnings: doubtsAbout(graph),
  };
}

interface Attempt extends Choice {
  readonly budget: number | null;
  readonly estimate: Evaluation | null;
}

function doubtsAbout({ edgeCount, probabilities }: Graph): string[] {
  for (const probability of probabilities) if (probability < 1) return [];
  if (edgeCount === 0) return [];
  return [
    'every probability is 1, so no test can fail. If that is not meant, look for a missing or misspelt "probability".',
  ];
}

function checkOptions(options: PlanOptions): void {
  const { budget, rounds, target, strategy, samples } = options;
  const refuse = (message: string): never => {
    throw new StochmatchError("INVALID_ARGUMENT", message);
  };
  if (samples !== undefined) checkTrialCount("samples", samples, 0);
  if (rounds !== undefined) {
    if (hasBudget(options) || target !== undefined || (strategy ?? "sampling") !== "sampling") {
      refuse("rounds runs Algorithm 1 as it is, with no budget, target or other strategy.");
    }
  } else if (target !== undefined) {
    if (checkNumber("target", target, { min: 0, max: 1 }) === 1) refuse("target must be below 1.");
    if (budget !== undefined) refuse("Give a budget or a target to find one for, but not both.");
    if (samples === 0) refuse("A target needs an estimate, so samples cannot be 0.");
  } else if (!hasBudget(options)) {
    refuse("plan needs a budget, limits, a total, a target or rounds.");
  }
}

async function runAlgorithm1(
  market: Market,
  rounds: number,
  options: PlanOptions,
): Promise<Choice> {
  const trials = { start: 0, end: checkTrialCount("rounds", rounds) };
  const { edges } = await runRounds(market, trials, options);
  const tests = [...EdgeSubset.of(market.graph, edges).subtract(market.usable([]))];
  return { tests, strategy: "sampling" };
}

/**
 * Raises the budget by half, and at least by 1, until it meets the target, and then bisects. This
 * assumes that a larger budget never gives a smaller share.
 */
async function leastBudget(
  graph: Graph,
  target: number,
  attempt: (budget: number) => Promise<Attempt>,
): Promise<Attempt> {
  const ceiling = Math.max(1, maxDegree(graph, EdgeSubset.where(graph)));
  const lowOf = ({ estimate }: Attempt): number => estimate?.low ?? 0;
  let failing = 0;
  let meeting = 1;
  let best = await attempt(meeting);
  while (lowOf(best) <= target) {
    if (meeting === ceiling) {
      throw new StochmatchError(
        "TARGET_UNREACHABLE",
        `No budget reaches the target ${target}: with the largest, ${ceiling}, the interval ` +
          `starts at ${lowOf(best).toFixed(4)}. Lower the target, or loosen the limits or the total.`,
      );
    }
    failing = meeting;
    meeting = Math.min(ceiling, Math.max(meeting + 1, Math.floor(1.5 * meeting)));
    best = await attempt(meeting);
  }
  while (meeting - failing > 1) {
    const middle = (failing + meeting) >> 1;
    const result = await attempt(middle);
    if (lowOf(result) > target) [meeting, best] = [middle, result];
    else failing = middle;
  }
  return best;
}
