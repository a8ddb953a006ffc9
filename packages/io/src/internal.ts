// What `@stochmatch/workflow` needs besides the readers. It is private, and may change in any release.

export { READING_OPTIONS } from "./read-pool.js";
export { isZip } from "./workbook/archive.js";
