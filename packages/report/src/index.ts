/**
 * A plan, a comparison or a matching as one self-contained HTML page.
 *
 * @packageDocumentation
 */
export { fitReport } from "./fit-report.js";
export { type MatchReportOptions, matchReport, type ReportedMatching } from "./match-report.js";
export type { Provenance, ReportOptions } from "./page.js";
export { comparisonReport, type PlanReportOptions, planReport } from "./reports.js";
