import type { Task } from "@stochmatch/stochastic";
import { auditTrials } from "./tasks/audit-trials.js";
import { countMatches } from "./tasks/count-matches.js";
import { weighPlan } from "./tasks/weigh-plan.js";

const tasks: readonly Task<unknown, unknown>[] = [countMatches, weighPlan, auditTrials];

/**
 * The task of this package with the given name, for the workers of an executor. Names, parameters
 * and tallies are private to a version: a worker must run the same one as its caller.
 */
export function findTask(name: string): Task<unknown, unknown> | undefined {
  return tasks.find((task) => task.name === name);
}
