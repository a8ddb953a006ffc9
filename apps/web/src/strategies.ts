import type { StrategyName } from "@stochmatch/sparsifier";

/** The strategies that the playground offers, in the order it lists them. */
export const STRATEGIES: readonly StrategyName[] = [
  "auto",
  "gain",
  "iterated",
  "independent",
  "sampling",
  "edcs",
  "top-k",
  "random",
];
