// What the command, the playground and the reports share. This entry point is private, and may
// change in any release.

export { doubtCosts } from "./doubts.js";
export { openMarket } from "./load-market.js";
export { sidesOf } from "./loading/defaults.js";
export { formerNames } from "./loading/gather-tests.js";
export { loadPool, type MarketPool, openPool, siblingAmong } from "./loading/load-pool.js";
export { withSteps } from "./matching.js";
export type { OpenMarket } from "./open-market.js";
export * from "./project/project.js";
export { openProjectFile, saveProjectFile } from "./project/recognize.js";
export { curveFor, USUAL_BUDGETS, usualRivals } from "./rivals.js";
export type { SetAside } from "./situation.js";
export * from "./words/assumptions.js";
export { describeClustering, describeInfluence, describeValidation } from "./words/describe-fit.js";
export { titleOfGroup } from "./words/describe-groups.js";
export { describePool } from "./words/describe-market.js";
export { describeRanking, remarksOnMatching, titlesOf } from "./words/describe-matching.js";
export {
  describeBound,
  describeCautious,
  describeEmptyPlan,
  remarksOnEstimate,
} from "./words/describe-plan.js";
export * from "./words/figures.js";
export { activityOf, bestPossible, type Words, wordsFor } from "./words/vocabulary.js";
