import { degrees, type Label, maxDegree, StochmatchError } from "@stochmatch/graph";
import { advice, fillIn, setTo } from "@stochmatch/graph/internal";
import { type Budgets, evaluate, type Plan, type PlanOptions, plan } from "@stochmatch/sparsifier";
import type { Settings } from "./project/settings.js";
import type { Situation } from "./situation.js";

/** A round's budgets as the library takes them. A participant's own budget overrides defaults. */
export function budgetsOf({ pool, graph, options, settings, hasLimits }: Situation): Budgets {
  const { budget, total, donorBudget } = settings;
  if (donorBudget === undefined) return { budget, total, limits: hasLimits ? [] : undefined };
  const { partners } = pool;
  if (!partners) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      advice`${fillIn("donorBudget")} is for an exchange of single crossmatches. Give ${setTo("exchange", true)} too.`,
    );
  }
  const limits = new Map<Label, number>();
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (partners[vertex] !== vertex) limits.set(graph.label(vertex), donorBudget);
  }
  for (const own of options.participants ?? [])
    if (own.budget !== undefined) limits.delete(own.vertex);
  return { budget, total, limits };
}

/**
 * Plans the next round.
 *
 * @param given - The call's own settings. Algorithm 1 accepts no budget or strategy, so with
 * `rounds` the market's settings are ignored and only these are passed on.
 */
export async function planRound(
  situation: Situation,
  given: Settings,
  running: PlanOptions,
): Promise<Plan> {
  const { graph, options, settings, atLab } = situation;
  if (running.rounds !== undefined) {
    const { budget, target, total, strategy } = given;
    return plan(graph, { ...options, ...running, budget, target, total, strategy });
  }
  const { target, strategy } = settings;
  const budgets = budgetsOf(situation);
  const ownBudgets = options.participants?.map(({ budget }) => budget) ?? [];
  if ([...Object.values(budgets), ...ownBudgets, target].every((size) => size === undefined)) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      advice`say how many tests: ${fillIn("budget", "K")} for each participant, ${fillIn("limits")}, ${fillIn("total")}, ${fillIn("target")} or ${fillIn("rounds")}.`,
    );
  }
  const all = { ...options, ...running, ...budgets, target, strategy };
  return atLab.length === 0 ? plan(graph, all) : planBesideLab(situation, all);
}

/**
 * Plans a round while some tests are still at the lab. Those tests are not repeated, and do not use
 * the new budget. The planner has no notion of a pending test, so each budget is first raised by
 * the participant's pending tests. The plan's other tests are then taken in order of priority while
 * they fit the real budgets. This is a heuristic.
 */
async function planBesideLab(
  { graph, pool: { partners }, atLab }: Situation,
  options: PlanOptions,
): Promise<Plan> {
  const { budget, total = Infinity, target, samples, participants = [] } = options;
  const spare = new Map<Label, number>();
  for (let vertex = 0; budget !== undefined && vertex < graph.vertexCount; vertex++) {
    if (!partners || partners[vertex] === vertex) spare.set(graph.label(vertex), budget);
  }
  for (const [label, own] of options.limits ?? []) spare.set(label, own);
  for (const own of participants) if (own.budget !== undefined) spare.set(own.vertex, own.budget);

  const loads = degrees(graph, atLab);
  const wider = await plan(graph, {
    ...options,
    budget: undefined,
    participants: participants.map((own) => ({ ...own, budget: undefined })),
    limits: Array.from(spare, ([label, own]) => [label, own + (loads[graph.vertexOf(label)] ?? 0)]),
    total: options.total === undefined ? undefined : total + atLab.length,
    samples: target === undefined ? 0 : samples,
  });

  const edges: number[] = [];
  const isAtLab = new Set(atLab);
  for (const edge of wider.edges) {
    const ends = [graph.sources[edge], graph.targets[edge]].map((end) => graph.label(end));
    if (isAtLab.has(edge) || edges.length === total || ends.some((end) => spare.get(end) === 0))
      continue;
    edges.push(edge);
    for (const end of ends) spare.set(end, (spare.get(end) ?? Infinity) - 1);
  }
  const judging = { ...options, onProgress: undefined };
  return {
    ...wider,
    edges,
    tests: edges.map((edge) => graph.edge(edge)),
    maxDegree: maxDegree(graph, edges),
    budget: wider.budget ?? budget ?? null,
    estimate: samples === 0 ? null : await evaluate(graph, [...atLab, ...edges], judging),
  };
}
