/**
 * Reads and writes pools, plans and results as bytes. The package uses no file system, and runs in
 * a browser.
 *
 * @packageDocumentation
 */
export { FileError, type FileProblem } from "./base/file-error.js";
export { LIMITS } from "./base/limits.js";
export type {
  ExtraColumn,
  FailureModel,
  Findings,
  FullPool,
  InputFile,
  LoadedPool,
  NamingOptions,
  Pool,
  PoolFormat,
  PoolOptions,
  TableOptions,
  TablePreview,
} from "./base/pool.js";
export { type FoundParticipant, findParticipant } from "./names/find-participant.js";
export { type LoadedLimits, readLimits } from "./read-limits.js";
export {
  type LoadedParticipants,
  type ParticipantRow,
  readParticipants,
} from "./read-participants.js";
export { readPool } from "./read-pool.js";
export {
  type LoadedPlan,
  type LoadedResults,
  readPlan,
  readResults,
} from "./read-tests.js";
export { listSheets } from "./reading/choose-sheet.js";
export { findTests } from "./results/find-tests.js";
export { holdsResults } from "./results/holds-results.js";
export { edgesToCsv, planToCsv } from "./write/csv.js";
export { poolToDimacs } from "./write/dimacs.js";
export { poolToJson } from "./write/json.js";
export { type EdgeRecord, edgeRecords } from "./write/records.js";
export { edgesToXlsx, planToXlsx } from "./write/xlsx.js";
