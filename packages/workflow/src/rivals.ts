import type { CompareOptions, Plan, StrategyName } from "@stochmatch/sparsifier";
import type { Settings } from "./project/settings.js";

// Which budgets and strategies a plan is compared with, unless the user says.

export const USUAL_BUDGETS: readonly number[] = [1, 2, 3, 5];

/** For a plan's report: few enough strategies to fit on its first sheet. */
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
 * Those of a market's strategies that tell something in a chart of first rounds. `auto` nearly
 * always is `gain` or `priced`, `optimistic` is for later rounds, and `exhaustive` for tiny pools.
 */
export function usualRivals(strategies: readonly string[]): StrategyName[] {
  const redundant = ["gain", "priced", "optimistic", "exhaustive"];
  return strategies.filter((name) => !redundant.includes(name)) as StrategyName[];
}
