/**
 * The seam by which `@stochmatch/exchange` adds its kind of market, and `@stochmatch/workflow` asks
 * about one. It is private to stochmatch's own packages of one version, and is not kept stable.
 *
 * @packageDocumentation
 */

export { CAUTIOUS } from "./evaluation/outlooks.js";
export { seedOf } from "./jobs/sampling-options.js";
export { count, type Shape, type ShapedTask, subset } from "./jobs/shapes.js";
export { subsetOfWords } from "./jobs/subset-of-words.js";
export { Market, type MarketParameters } from "./market/market.js";
export { openFinal } from "./market/match-results.js";
export { resolveTerms } from "./market/participants.js";
export { addRulebook, type FractionalChoice, type Request, type Solver } from "./market/rules.js";
export { describePair } from "./market/wishes.js";
export { Draft } from "./planning/drafting/draft.js";
export type { Piece } from "./planning/drafting/expected-optima.js";
export { byScore } from "./planning/drafting/problem.js";
export type { BuiltInStrategy, Problem } from "./planning/drafting/strategy.js";
export {
  namesOfStrategies,
  type Playbook,
  type RulebookWithPlaybook,
} from "./planning/playbook.js";
export { isSmallEnough, tryEveryPlan } from "./planning/strategies/exhaustive.js";
export { sampling } from "./planning/strategies/sampling.js";
export { topK } from "./planning/strategies/top-k.js";
