/**
 * Turns files and settings into a market that can plan, evaluate, compare and match, with
 * participants given by name.
 *
 * @packageDocumentation
 */
export { type FitInput, type FittedPool, fitPool } from "./fit-pool.js";
export { loadMarket } from "./load-market.js";
export type {
  MarketInput,
  NamedTest,
  PoolInput,
  ResultRow,
  RoundInput,
  Several,
} from "./loading/input.js";
export type { Explanation, Market, MarketMatching, Summarized } from "./market.js";
export type { Settings, SideValues } from "./project/settings.js";
