// What `@stochmatch/workflow` needs besides the readers. It is private, and may change in any release.

export { isZip } from "./cells/workbook/archive.js";
export { READING_OPTIONS } from "./read-pool.js";
export { looksLikeExchange } from "./reading/read-pool-list.js";
