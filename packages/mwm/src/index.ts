/**
 * Exact weighted matching in general graphs, with a certificate of optimality.
 *
 * @module
 * @mergeModuleWith <project>
 */
export type { Certificate, CertificateBlossom } from "./certificate.js";
export { type Assignment, type AssignOptions, assign } from "./jobs/assign.js";
export {
  type Candidate,
  type MatchedPairs,
  type MatchPairsOptions,
  matchPairs,
} from "./jobs/match-pairs.js";
export {
  maximumCardinalityThenWeightMatching,
  maximumWeightMatching,
  minimumWeightPerfectMatching,
} from "./matchings.js";
export type { Objective } from "./objective.js";
export {
  type MatchingOptions,
  MatchingSolver,
  type OptimalMatching,
  type SolverOptions,
} from "./solver.js";
export { verifyCertificate } from "./verify/verify-certificate.js";
