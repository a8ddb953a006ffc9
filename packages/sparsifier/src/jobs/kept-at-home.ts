import type { Task } from "@stochmatch/stochastic";

/**
 * Makes a task run on the calling thread. Use it when the parameters hold code, such as a caller's
 * own strategy, which cannot be sent to a worker. An executor sends out only the task objects that
 * it knows, so it runs this copy itself.
 */
export function keptAtHome<Parameters, Tally>(
  task: Task<Parameters, Tally>,
): Task<Parameters, Tally> {
  return { ...task };
}
