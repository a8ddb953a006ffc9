/**
 * Plans of a few tests per vertex for stochastic weighted matching, and their evaluation.
 *
 * @packageDocumentation
 */
export { type EvaluateOptions, type Evaluation, evaluate } from "./evaluate.js";
export {
  estimateMatchProbabilities,
  type MatchProbabilities,
  type MatchProbabilityOptions,
} from "./match-probabilities.js";
export { matchResults, type TestResults } from "./match-results.js";
export { type Plan, type PlanOptions, plan } from "./plan.js";
export type { SamplingOptions } from "./sampling-options.js";
export { type Sparsifier, type SparsifyOptions, sparsify } from "./sparsify.js";
