/**
 * Plans of a few tests per vertex for stochastic weighted matching, and their evaluation.
 *
 * @module
 * @mergeModuleWith <project>
 */

export { type EvaluateOptions, evaluate } from "./evaluation/evaluate.js";
export type { Evaluation } from "./evaluation/evaluation.js";
export {
  estimateMatchProbabilities,
  type MatchProbabilities,
  type MatchProbabilityOptions,
} from "./evaluation/match-probabilities.js";
export type { ForecastOptions } from "./evaluation/outlooks.js";
export {
  estimateParticipantChances,
  type ParticipantChanceOptions,
} from "./evaluation/participant-chances.js";
export type { PrecisionOptions } from "./evaluation/sample-to-precision.js";
export type { SamplingOptions } from "./jobs/sampling-options.js";
export {
  type FinalMatching,
  type GroupMatches,
  type MatchOptions,
  matchResults,
} from "./market/match-results.js";
export type { RoundOptions } from "./market/open-market.js";
export type { MarketOptions, Participant } from "./market/participants.js";
export type { EdgeReference, TestResults } from "./market/results.js";
export type { Rules } from "./market/rules.js";
export { type Sparsifier, type SparsifyOptions, sparsify } from "./paper/algorithm-1.js";
export {
  type NonCrucialFractions,
  NonCrucialMatcher,
  type NonCrucialOptions,
} from "./paper/algorithm-2.js";
export {
  VarianceBoundingMatcher,
  type VarianceBoundingOptions,
  type VarianceBoundingOutcome,
} from "./paper/algorithm-3.js";
export { type Audit, type AuditOptions, audit, type Lemma11 } from "./paper/audit.js";
export type { AuditedProperty } from "./paper/audited-property.js";
export { type CrucialSplit, splitCrucial } from "./paper/crucial-edges.js";
export type { SchemeFactory, SchemeName } from "./paper/schemes.js";
export { type PaperParameters, paperParameters } from "./paper/table-1.js";
export { buildWitness, type Witness } from "./paper/witness.js";
export {
  type ComparedPlan,
  type CompareOptions,
  type Comparison,
  compare,
} from "./planning/compare.js";
export type { Budgets } from "./planning/drafting/problem.js";
export type { PlanningProblem, Strategy } from "./planning/drafting/strategy.js";
export {
  evaluatePolicy,
  type PolicyEvaluation,
  type PolicyOptions,
  type PolicyOutcome,
} from "./planning/evaluate-policy.js";
export { type Plan, type PlanOptions, plan } from "./planning/plan.js";
export type { StrategyName } from "./planning/playbook.js";
