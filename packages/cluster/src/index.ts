/**
 * Runs the sampling of `@stochmatch/sparsifier` on many machines, through BullMQ and Redis.
 *
 * @packageDocumentation
 */
export { ClusterError, type ClusterErrorCode } from "./cluster-error.js";
export { ClusterExecutor, type ClusterExecutorOptions } from "./cluster-executor.js";
export { ClusterWorker, type ClusterWorkerOptions } from "./cluster-worker.js";
