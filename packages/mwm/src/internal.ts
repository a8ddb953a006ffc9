// What `@stochmatch/sparsifier` needs for a final matching. It is private, and may change in any release.

export { bestMatching, checkLocks } from "./jobs/best-matching.js";
