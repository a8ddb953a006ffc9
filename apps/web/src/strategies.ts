import type { StrategyName } from "@stochmatch/sparsifier";

/** The strategies that the playground offers, in the order it lists them. */
export const STRATEGIES = [
  "auto",
  "gain",
  "priced",
  "iterated",
  "independent",
  "sampling",
  "edcs",
  "top-k",
  "optimistic",
  "random",
] as const satisfies StrategyName[];

export type MarketKind = "matching" | "capacities" | "exchange";

const UNFIT: Readonly<Record<MarketKind, readonly StrategyName[]>> = {
  matching: ["priced"],
  capacities: ["priced", "edcs"],
  exchange: ["gain", "independent", "edcs", "random"],
};

export function strategiesFor(kind: MarketKind): StrategyName[] {
  return STRATEGIES.filter((name) => !UNFIT[kind].includes(name));
}
