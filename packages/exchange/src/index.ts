/**
 * Kidney exchange with cycles and chains: the exact final exchange, and the rules under which
 * `@stochmatch/sparsifier` plans single crossmatches for it.
 *
 * @packageDocumentation
 */
export {
  type ExchangeCaps,
  exchangeRules,
  loadExchange,
  locateSolver,
} from "./exchange-rules.js";
export type { Ranked } from "./final/choose.js";
export type { RankOptions } from "./final/ranking.js";
export {
  type ExchangeMatching,
  type ExchangeMatchOptions,
  matchExchange,
} from "./match-exchange.js";
export type { Exchange } from "./structure/trace.js";
