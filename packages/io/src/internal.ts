// What `@stochmatch/workflow` needs besides the readers. It is private, and may change in any release.

export { numbersIn } from "./cells/number-reader.js";
export { isZip } from "./cells/workbook/archive.js";
export { readDecisions } from "./read-decisions.js";
export { READING_OPTIONS } from "./read-pool.js";
export { looksLikeExchange } from "./reading/read-pool-list.js";
