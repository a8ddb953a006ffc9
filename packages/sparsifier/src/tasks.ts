import { type Graph, StochmatchError } from "@stochmatch/graph";
import type { Task } from "@stochmatch/stochastic";
import { auditTrials } from "./tasks/audit-trials.js";
import { countMatches } from "./tasks/count-matches.js";
import { playPolicies } from "./tasks/play-policies.js";
import { racePlans } from "./tasks/race-plans.js";
import { sampleCosts } from "./tasks/sample-costs.js";
import {
  amount,
  edge,
  firstMisfit,
  integer,
  listOf,
  positive,
  recordOf,
  type Shape,
  subset,
  text,
  vertex,
} from "./tasks/shapes.js";
import { weighPlans } from "./tasks/weigh-plans.js";

interface Entry {
  readonly task: Task<unknown, unknown>;
  /** What its parameters must be, besides the seed. */
  readonly fields: Readonly<Record<string, Shape>>;
}

const edges = listOf(edge);
const ENTRIES: readonly Entry[] = [
  { task: countMatches, fields: { stream: text } },
  { task: weighPlans, fields: { plans: listOf(subset), unit: positive } },
  { task: racePlans, fields: { plans: listOf(subset) } },
  { task: sampleCosts, fields: { usable: subset, contested: edges, close: edges } },
  {
    task: playPolicies,
    fields: {
      policies: listOf(recordOf({ strategy: text, opening: edges })),
      testRounds: positive,
      budgets: listOf(amount, "vertexCount"),
      total: amount,
      passed: edges,
      unit: positive,
    },
  },
  {
    task: auditTrials,
    fields: {
      matchProbabilities: listOf(amount, "edgeCount"),
      scheme: text,
      threshold: positive,
      pruning: positive,
      gamma: amount,
      rounds: positive,
      plan: edges,
      watched: listOf(listOf(vertex)),
      unit: positive,
    },
  },
];

/**
 * The task of this package with the given name, for the workers of an executor. Names, parameters
 * and tallies are private to a version: a worker must run the same one as its caller.
 */
export function findTask(name: string): Task<unknown, unknown> | undefined {
  return ENTRIES.find(({ task }) => task.name === name)?.task;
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
  const entry = ENTRIES.find(({ task }) => task.name === name);
  const misfit = entry && firstMisfit({ seed: integer, ...entry.fields }, parameters, graph);
  if (entry && misfit === undefined) return entry.task;
  const cause = entry ? `has an invalid ${misfit}` : "is unknown";
  throw new StochmatchError("INVALID_ARGUMENT", `The task ${JSON.stringify(name)} ${cause}.`);
}
