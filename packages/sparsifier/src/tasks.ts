import { type Graph, StochmatchError } from "@stochmatch/graph";
import type { Task } from "@stochmatch/stochastic";
import { countMatched } from "./evaluation/count-matched.js";
import { countMatches } from "./evaluation/count-matches.js";
import { weighPlans } from "./evaluation/weigh-plans.js";
import { firstMisfit, integer, optional, type ShapedTask } from "./jobs/shapes.js";
import type { MarketParameters } from "./market/market.js";
import { tasksOfRulebooks } from "./market/rules.js";
import { terms } from "./market/terms.js";
import { auditTrials } from "./paper/audit-trials.js";
import { sampleCosts } from "./planning/drafting/sample-costs.js";
import { playPolicies } from "./planning/play-policies.js";
import { racePlans } from "./planning/race-plans.js";

const TASKS: readonly ShapedTask<unknown, unknown>[] = [
  countMatches,
  countMatched,
  weighPlans,
  racePlans,
  sampleCosts,
  playPolicies,
  auditTrials,
];

function taskNamed(name: unknown): ShapedTask<unknown, unknown> | undefined {
  return [...TASKS, ...tasksOfRulebooks()].find((task) => task.name === name);
}

/**
 * The task of this package with the given name, for the workers of an executor. Names, parameters
 * and tallies are private to a version: a worker must run the same one as its caller.
 */
export function findTask(name: string): Task<unknown, unknown> | undefined {
  return taskNamed(name);
}

/**
 * Like {@link findTask}, for a job that came from another process.
 *
 * @throws StochmatchError `INVALID_ARGUMENT` if there is no such task, or the parameters do not fit.
 */
export function checkedTask(
  name: unknown,
  parameters: unknown,
  graph: Graph,
): Task<unknown, unknown> {
  const task = taskNamed(name);
  const misfit =
    task &&
    firstMisfit({ seed: integer, terms: optional(terms), ...task.fields }, parameters, graph);
  if (task && misfit === undefined) return task;
  const cause = task ? `has an invalid ${misfit}` : "is unknown";
  throw new StochmatchError("INVALID_ARGUMENT", `The task ${JSON.stringify(name)} ${cause}.`);
}

/** Whether a job is on a kidney exchange. A worker must then call `loadExchange` before all else. */
export function needsExchange(parameters: unknown): boolean {
  return (parameters as MarketParameters | undefined)?.terms?.rules?.kind === "exchange";
}
