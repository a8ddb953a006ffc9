/**
 * A plan or a comparison as one self-contained HTML page.
 *
 * @packageDocumentation
 */
export type { Provenance, ReportOptions } from "./page.js";
export { comparisonReport, type PlanReportOptions, planReport } from "./reports.js";
