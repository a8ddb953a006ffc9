// What `@stochmatch/workflow` needs besides the public readers. This entry point is private, and
// may change in any release.

export { numbersIn } from "./cells/number-reader.js";
export { isZip } from "./cells/workbook/archive.js";
export { readDecisions } from "./read-decisions.js";
export { type LoadedHistory, readHistory } from "./read-history.js";
export { READING_OPTIONS } from "./read-pool.js";
export { findHeading } from "./reading/headings.js";
export { looksLikeExchange } from "./reading/read-pool-list.js";
export { SET_ASIDE_COLUMN, SWAP_COLUMN } from "./results/test-rows.js";
export { csvLines } from "./write/csv.js";
export type { WrittenTable } from "./write/rows.js";
export { workbookOf } from "./write/xlsx.js";
