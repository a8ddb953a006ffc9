import type { Progress, RunOptions } from "@stochmatch/stochastic";

/** A stage that does not know how many jobs it has is shown as half done after this many. */
const USUAL_JOBS = 8;

/** The options for one stage of a call, whose progress fills the call's `overall` from `from` to `to`. */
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

/** The span of a step, counted from 0, where there may be any number and each takes `share` of what is left. */
export function openEnded(step: number, share: number): [from: number, to: number] {
  return [1 - (1 - share) ** step, 1 - (1 - share) ** (step + 1)];
}
