import { countMatched } from "./evaluation/count-matched.js";
import { countMatches } from "./evaluation/count-matches.js";
import { weighPlans } from "./evaluation/weigh-plans.js";
import type { ShapedTask } from "./jobs/shapes.js";
import { auditTrials } from "./paper/audit-trials.js";
import { sampleCosts } from "./planning/drafting/sample-costs.js";
import { playPolicies } from "./planning/play-policies.js";
import { racePlans } from "./planning/race-plans.js";

/** The tasks that a worker can find by name. Other kinds of market add theirs. */
export const TASKS: ShapedTask<unknown, unknown>[] = [
  countMatches,
  countMatched,
  weighPlans,
  racePlans,
  sampleCosts,
  playPolicies,
  auditTrials,
];
