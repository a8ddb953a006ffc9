import { checkNumber, type Graph, maxDegree, StochmatchError } from "@stochmatch/graph";
import { type EvaluateOptions, evaluate } from "./evaluate.js";
import type { Evaluation } from "./evaluation.js";
import { inOrderFound, type Rounds, roundsWithinBudget } from "./rounds-within-budget.js";
import { checkTrialCount, seedOf } from "./sampling-options.js";
import { runRounds } from "./sparsify.js";

/** The options of {@link plan}. Give one of `budget` and `rounds`. */
export interface PlanOptions extends EvaluateOptions {
  /** The most tests for any one vertex. */
  readonly budget?: number;
  /** Run exactly this many rounds of Algorithm 1, as {@link sparsify} does. */
  readonly rounds?: number;
  /**
   * How many realizations the estimate rests on; 0 skips it.
   * @defaultValue as many as `precision` needs
   */
  readonly samples?: number;
}

/** Which edges to test. */
export interface Plan {
  /** Edge indices, the most useful first. */
  readonly edges: number[];
  /** The most tests for one vertex. */
  readonly maxDegree: number;
  /** The name of the rule that chose the tests. */
  readonly strategy: string;
  /** The seed that was used. */
  readonly seed: number;
  /** How many rounds of Algorithm 1 the plan holds, if that is the strategy. */
  readonly rounds?: number;
  /** How good the plan is, on realizations that played no part in it. Null if `samples` was 0. */
  readonly estimate: Evaluation | null;
}

/**
 * Chooses the edges to test, and estimates how good the choice is. With a `budget` it runs
 * Algorithm 1 for as many rounds as fit.
 *
 * @example
 * ```ts
 * const { edges, estimate } = await plan(graph, { budget: 3, seed: 1 });
 * ```
 */
export async function plan(graph: Graph, options: PlanOptions): Promise<Plan> {
  if (options?.samples !== undefined) checkTrialCount("samples", options.samples, 0);
  const { edges, rounds } = await choose(graph, options ?? {});
  return {
    edges,
    maxDegree: maxDegree(graph, edges),
    strategy: "sampling",
    seed: seedOf(options),
    rounds,
    estimate: options.samples === 0 ? null : await evaluate(graph, edges, options),
  };
}

async function choose(graph: Graph, options: PlanOptions): Promise<Rounds> {
  const { budget, rounds } = options;
  if ((budget === undefined) === (rounds === undefined)) {
    throw new StochmatchError("INVALID_ARGUMENT", "plan needs either a budget or rounds.");
  }
  if (rounds === undefined) {
    const checked = checkNumber("budget", budget, { min: 0, integer: true });
    return roundsWithinBudget(graph, checked, options);
  }
  const trials = { start: 0, end: checkTrialCount("rounds", rounds) };
  return { rounds, edges: inOrderFound(graph, await runRounds(graph, trials, options), rounds) };
}
