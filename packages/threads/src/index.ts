/**
 * Runs the sampling of `@stochmatch/sparsifier` on worker threads.
 *
 * @packageDocumentation
 */
export { ThreadExecutor, type ThreadExecutorOptions } from "./thread-executor.js";
