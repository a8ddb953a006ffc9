/**
 * The seam by which `@stochmatch/exchange` adds its kind of market. It is private to stochmatch's
 * own packages of one version, and is not kept stable.
 *
 * @packageDocumentation
 */
import type { ShapedTask } from "./jobs/shapes.js";
import { addRulebook, type Rulebook } from "./market/rules.js";
import { addPlaybook, type Playbook } from "./planning/playbook.js";
import { TASKS } from "./task-list.js";

export { seedOf } from "./jobs/sampling-options.js";
export { count, type Shape, type ShapedTask, subset } from "./jobs/shapes.js";
export { subsetOfWords } from "./jobs/subset-of-words.js";
export { Market, type MarketParameters } from "./market/market.js";
export { nameParticipants } from "./market/match-results.js";
export { resolveTerms } from "./market/participants.js";
export { resolveResults } from "./market/results.js";
export type { Rulebook, Solver, Worth } from "./market/rules.js";
export { Draft } from "./planning/drafting/draft.js";
export { byScore } from "./planning/drafting/problem.js";
export type { BuiltInStrategy, Problem } from "./planning/drafting/strategy.js";
export type { Playbook } from "./planning/playbook.js";
export { sampling } from "./planning/strategies/sampling.js";
export { topK } from "./planning/strategies/top-k.js";

/** Makes rules of this kind known to every function, and the tasks to every executor. */
export function addKindOfMarket(
  kind: string,
  rulebook: Rulebook,
  playbook: Playbook,
  tasks: readonly ShapedTask<unknown, unknown>[],
): void {
  addRulebook(kind, rulebook);
  addPlaybook(kind, playbook);
  TASKS.push(...tasks);
}
