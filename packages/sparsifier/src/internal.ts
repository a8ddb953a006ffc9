/**
 * The seam by which `@stochmatch/exchange` adds its kind of market, and `@stochmatch/workflow` asks
 * about one. It is private to stochmatch's own packages of one version, and is not kept stable.
 *
 * @packageDocumentation
 */
export { seedOf } from "./jobs/sampling-options.js";
export { count, type Shape, type ShapedTask, subset } from "./jobs/shapes.js";
export { subsetOfWords } from "./jobs/subset-of-words.js";
export { Market, type MarketParameters } from "./market/market.js";
export { nameParticipants } from "./market/match-results.js";
export { resolveTerms } from "./market/participants.js";
export { resolveResults } from "./market/results.js";
export { addRulebook, type Solver, type Worth } from "./market/rules.js";
export { Draft } from "./planning/drafting/draft.js";
export { byScore } from "./planning/drafting/problem.js";
export type { BuiltInStrategy, Problem } from "./planning/drafting/strategy.js";
export {
  namesOfStrategies,
  type Playbook,
  type RulebookWithPlaybook,
} from "./planning/playbook.js";
export { sampling } from "./planning/strategies/sampling.js";
export { topK } from "./planning/strategies/top-k.js";
