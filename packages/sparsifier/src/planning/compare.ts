import { type Graph, maxDegree, StochmatchError } from "@stochmatch/graph";
import { type EvaluateOptions, evaluateAll } from "../evaluation/evaluate.js";
import type { Evaluation } from "../evaluation/evaluation.js";
import { stage } from "../jobs/stage.js";
import type { Market } from "../market/market.js";
import { openMarket } from "../market/open-market.js";
import { type Budgets, copyLimits, poseProblem, resolveBudgets } from "./drafting/problem.js";
import type { Strategy } from "./drafting/strategy.js";
import { Planner } from "./planner.js";
import { resolveStrategy, type StrategyName, strategiesFor } from "./playbook.js";

/**
 * The options of {@link compare}.
 *
 * @category Judge a plan
 */
export interface CompareOptions extends EvaluateOptions, Omit<Budgets, "budget"> {
  /** The budgets per vertex to try. */
  readonly budgets: readonly number[];
  /**
   * The strategies to try.
   * @defaultValue auto, gain, priced, iterated, sampling, independent, edcs, top-k and random, as far as they
   * serve the market
   */
  readonly strategies?: readonly (StrategyName | Strategy)[];
}

/**
 * One plan in a {@link Comparison}.
 *
 * @category Judge a plan
 */
export interface ComparedPlan extends Evaluation {
  /** The strategy's name, or `everything`. */
  readonly strategy: string;
  /** The budget per vertex, or null for `everything`. */
  readonly budget: number | null;
  /** Its edges, in no particular order. */
  readonly edges: readonly number[];
  /** How many tests it has. */
  readonly tests: number;
  /** The most for one vertex. */
  readonly maxDegree: number;
}

/**
 * Plans measured on the same realizations.
 *
 * @category Judge a plan
 */
export interface Comparison {
  /** For each budget in turn, each strategy. */
  readonly plans: ComparedPlan[];
  /** Testing every untested edge that may exist and is worth something. */
  readonly everything: ComparedPlan;
}

const USUAL_STRATEGIES: readonly StrategyName[] = [
  "auto",
  "gain",
  "priced",
  "iterated",
  "sampling",
  "independent",
  "edcs",
  "top-k",
  "random",
];

/**
 * Plans with each strategy at each budget, and measures all the plans on common realizations.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const { plans } = await compare(graph, { budgets: [1, 2, 3, 5] });
 * ```
 *
 * @category Judge a plan
 */
export async function compare(graph: Graph, options: CompareOptions): Promise<Comparison> {
  if (!Array.isArray(options?.budgets)) {
    throw new StochmatchError("INVALID_ARGUMENT", "compare needs budgets, such as [1, 2, 3].");
  }
  const market = openMarket(graph, options);
  const strategies = (options.strategies ?? usualStrategies(market)).map((strategy) =>
    resolveStrategy(market, strategy),
  );
  const limits = copyLimits(options.limits);
  const { candidates } = poseProblem(market, resolveBudgets(market, {}));
  const entries: { strategy: string; budget: number | null; edges: readonly number[] }[] = [
    { strategy: "everything", budget: null, edges: candidates },
  ];
  const step = 0.6 / options.budgets.length;
  for (const [index, budget] of options.budgets.entries()) {
    const problem = poseProblem(market, resolveBudgets(market, { ...options, budget, limits }));
    const planner = new Planner(problem, stage(options, [index * step, (index + 1) * step]));
    for (const strategy of strategies) {
      const { tests } = await planner.choose(strategy);
      entries.push({
        strategy: strategy === "auto" ? strategy : strategy.name,
        budget,
        edges: tests,
      });
    }
  }

  const evaluations = await evaluateAll(
    market,
    entries.map(({ edges }) => edges),
    stage(options, [0.6, 1]),
  );
  const [everything, ...plans] = entries.map(({ edges, ...entry }, index) => ({
    ...entry,
    edges,
    tests: edges.length,
    maxDegree: maxDegree(graph, edges),
    ...evaluations[index],
  }));
  return { plans, everything };
}

function usualStrategies(market: Market): StrategyName[] {
  const offered = strategiesFor(market).map(({ name }) => name);
  return USUAL_STRATEGIES.filter((name) => name === "auto" || offered.includes(name));
}
