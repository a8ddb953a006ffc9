/**
 * Exact maximum weight matching in general graphs, with a certificate of optimality.
 *
 * @packageDocumentation
 */
export type { Certificate, CertificateBlossom } from "./certificate.js";
export {
  type MatchingOptions,
  MatchingSolver,
  maximumWeightMatching,
  type OptimalMatching,
} from "./solver.js";
export { verifyCertificate } from "./verify/verify-certificate.js";
