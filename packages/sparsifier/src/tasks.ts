import type { Task } from "@stochmatch/stochastic";
import { auditTrials } from "./tasks/audit-trials.js";
import { countMatches } from "./tasks/count-matches.js";
import { playPolicies } from "./tasks/play-policies.js";
import { racePlans } from "./tasks/race-plans.js";
import { sampleCosts } from "./tasks/sample-costs.js";
import { weighPlans } from "./tasks/weigh-plans.js";

const tasks: readonly Task<unknown, unknown>[] = [
  countMatches,
  weighPlans,
  sampleCosts,
  racePlans,
  playPolicies,
  auditTrials,
];

/**
 * The task of this package with the given name, for the workers of an executor. Names, parameters
 * and tallies are private to a version: a worker must run the same one as its caller.
 */
export function findTask(name: string): Task<unknown, unknown> | undefined {
  return tasks.find((task) => task.name === name);
}
