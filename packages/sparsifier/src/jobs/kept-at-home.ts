import type { Task } from "@stochmatch/stochastic";

/** For parameters that hold code, which cannot be sent. Executors run a task that they do not know. */
export function keptAtHome<Parameters, Tally>(
  task: Task<Parameters, Tally>,
): Task<Parameters, Tally> {
  return { ...task };
}
