/**
 * Counter-based random streams, realizations of a graph, confidence intervals, and jobs of
 * independent trials that give the same result wherever they run.
 *
 * @packageDocumentation
 */

export { checkpoint } from "./checkpoint.js";
export { enumerateRealizations, type Outcome } from "./enumerate.js";
export {
  type Executor,
  inProcessExecutor,
  type Progress,
  type RunOptions,
  runJob,
} from "./executor.js";
export { type Job, rangesOf, type Task, type TrialRange } from "./job.js";
export { type Random, RandomStream } from "./random-stream.js";
export { type DrawOptions, type HeldEdges, Realizations } from "./realizations.js";
export type { Estimate, IntervalOptions } from "./statistics/estimate.js";
export { estimateMean, type MeanTally, mergeMeans, tallyMean } from "./statistics/mean.js";
export { estimateProportion } from "./statistics/proportion.js";
export {
  estimateRatio,
  mergeRatios,
  type RatioOptions,
  type RatioTally,
  tallyRatio,
} from "./statistics/ratio.js";
