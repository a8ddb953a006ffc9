import { checkpoint, type RunOptions } from "@stochmatch/stochastic";

/** Work that yields now and then, so that one piece of code serves callers who wait and who do not. */
export type Steps<Result> = Generator<void, Result, void>;

/** Is told the best weight found so far, and a bound on the best. Returns whether to go on. */
export type Watcher = (found: number, bound: number) => boolean;

const PROGRESS_TOTAL = 1000;

export function runNow<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets timers run between the steps, reports progress, and rejects once the signal has aborted. */
export async function runWatched<Result>(
  start: (watcher: Watcher) => Steps<Result>,
  { signal, onProgress }: Pick<RunOptions, "signal" | "onProgress">,
): Promise<Result> {
  let done = 0;
  const report = (): void => onProgress?.({ task: "solve-exchange", done, total: PROGRESS_TOTAL });
  const steps = start((found, bound) => {
    done = Math.floor(PROGRESS_TOTAL * Math.max(0, Math.min(1, found / bound || 0)));
    report();
    return !signal?.aborted;
  });
  try {
    for (;;) {
      await checkpoint(signal);
      const step = steps.next();
      signal?.throwIfAborted();
      if (step.done) return step.value;
      report();
    }
  } finally {
    // Runs the steps' own clean-up, which frees the models.
    steps.return(undefined as Result);
  }
}
