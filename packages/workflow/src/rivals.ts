import type { CompareOptions, Plan, StrategyName } from "@stochmatch/sparsifier";
import type { Settings } from "./project/settings.js";

// The budgets and strategies that a plan is compared with by default.

export const USUAL_BUDGETS: readonly number[] = [1, 2, 3, 5];

/** What a plan's report compares. There are few strategies, so that they fit on its first page. */
export function curveFor(
  { budget, maxDegree }: Pick<Plan, "budget" | "maxDegree">,
  strategy: Settings["strategy"] = "auto",
): Required<Pick<CompareOptions, "budgets" | "strategies">> {
  return {
    budgets: [...new Set([...USUAL_BUDGETS, budget ?? maxDegree])].sort((a, b) => a - b),
    strategies: [...new Set([strategy, "sampling", "top-k"] as const)],
  };
}

/**
 * The strategies that are worth showing in a chart of first rounds. `gain` and `priced` are left
 * out because `auto` nearly always equals one of them. `optimistic` is meant for later rounds, and
 * `exhaustive` for tiny pools.
 */
export function usualRivals(strategies: readonly string[]): StrategyName[] {
  const redundant = ["gain", "priced", "optimistic", "exhaustive"];
  return strategies.filter((name) => !redundant.includes(name)) as StrategyName[];
}
