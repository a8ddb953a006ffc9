import type { Progress, RunOptions } from "@stochmatch/stochastic";

/** A stage with an unknown number of jobs is shown as half done after this many jobs. */
const USUAL_JOBS = 8;

/**
 * Returns the options for one stage of a call. The stage's progress is mapped onto the range from
 * `from` to `to` of the call's `overall` progress.
 */
export function stage<Options extends RunOptions>(
  options: Options,
  [from, to]: readonly [from: number, to: number],
  jobCount?: number,
): Options {
  const { onProgress } = options;
  if (!onProgress) return options;
  let finished = 0;
  const report = (progress: Progress): void => {
    const jobs = finished + progress.done / progress.total;
    if (progress.done === progress.total) finished++;
    const share = progress.overall ?? Math.min(1, jobs / (jobCount ?? jobs + USUAL_JOBS));
    onProgress({ ...progress, overall: Math.min(to, from + (to - from) * share) });
  };
  return { ...options, onProgress: report };
}

/**
 * The range of progress for a step, counted from 0, when the number of steps is unknown. Each step
 * takes the fraction `share` of what is left: 0 to 0.5, then 0.5 to 0.75, for a share of 0.5.
 */
export function openEnded(step: number, share: number): [from: number, to: number] {
  return [1 - (1 - share) ** step, 1 - (1 - share) ** (step + 1)];
}
