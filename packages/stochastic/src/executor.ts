import { checkNumber } from "@stochmatch/graph";
import { checkpoint } from "./checkpoint.js";
import { type Job, rangesOf } from "./job.js";
import { MAX_TRIALS } from "./random-stream.js";

/**
 * Runs the ranges of jobs somewhere: in this process, on threads, on other machines.
 *
 * @category Run jobs
 */
export interface Executor {
  /**
   * Yields the tally of each range of {@link rangesOf}, in that order. It should hold only a few at
   * a time, and stop working when `signal` aborts or the caller stops reading.
   */
  run<Parameters, Tally>(job: Job<Parameters, Tally>, signal?: AbortSignal): AsyncIterable<Tally>;
}

/**
 * How far a job has come.
 *
 * @category Run jobs
 */
export interface Progress {
  /** The name of the job's task. */
  readonly task: string;
  /** Trials finished. */
  readonly done: number;
  /** Trials in the job. */
  readonly total: number;
  /**
   * From a call that runs several jobs: about how much of the whole call is done, from 0 to 1. It
   * never falls. It is a guess, since a call may not know how many jobs it will need.
   */
  readonly overall?: number;
}

/**
 * Where a job runs, and how to watch or stop it. None of this changes its result.
 *
 * @category Run jobs
 */
export interface RunOptions {
  /**
   * What runs the ranges.
   * @defaultValue `inProcessExecutor`
   */
  readonly executor?: Executor;
  /** When it aborts, the job rejects with its reason. */
  readonly signal?: AbortSignal;
  /** Called after each range. */
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Runs jobs on the calling thread, pausing now and then so that timers and signals get through.
 *
 * @category Run jobs
 */
export const inProcessExecutor: Executor = {
  async *run(job, signal) {
    const runRange = job.task.prepare(job.graph, job.parameters);
    for (const range of rangesOf(job)) {
      await checkpoint(signal);
      yield await runRange(range, signal);
    }
  },
};

/**
 * Runs a job and merges its tallies in order, in memory that does not grow with the trials.
 *
 * @category Run jobs
 */
export async function runJob<Parameters, Tally>(
  job: Job<Parameters, Tally>,
  { executor = inProcessExecutor, signal, onProgress }: RunOptions = {},
): Promise<Tally> {
  const { start, end } = job.trials;
  checkNumber("trials.start", start, { min: 0, integer: true });
  checkNumber("trials.end", end, { min: start + 1, max: MAX_TRIALS, integer: true });
  signal?.throwIfAborted();

  const ranges = rangesOf(job);
  let merged: Tally | undefined;
  let done = 0;
  for await (const tally of executor.run(job, signal)) {
    signal?.throwIfAborted();
    merged = done === 0 ? tally : job.task.merge(merged as Tally, tally);
    done = ranges.next().value?.end - start;
    onProgress?.({ task: job.task.name, done, total: end - start });
  }
  if (done !== end - start) {
    throw new Error(`The executor did not yield one tally per range of ${job.task.name}.`);
  }
  return merged as Tally;
}
