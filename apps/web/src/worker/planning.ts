import { degrees, type Label } from "@stochmatch/graph";
import { edgeRecords } from "@stochmatch/io";
import { type Comparison, compare, type Evaluation, evaluate, plan } from "@stochmatch/sparsifier";
import { type Progress, RandomStream } from "@stochmatch/stochastic";
import {
  type Budget,
  keptRounds,
  keyOf,
  newId,
  type Round,
  type Test,
  type Workload,
} from "../project/project.ts";
import { strategiesFor } from "../strategies.ts";
import { type Situation, situationOf } from "./situation.ts";

const PROGRESS_MILLISECONDS = 100;

/** What to expect once the tests that are awaited have been run, given the results so far. */
export interface Outlook {
  readonly estimate: Evaluation;
  readonly edges: readonly number[];
}

/**
 * The next round. Tests that are still at the lab cost nothing and are not listed again: each budget
 * is raised by those, and what the plan has besides them is taken by priority while it fits.
 */
export async function planRound(
  { project, source }: Workload,
  onProgress: (progress: Progress) => void,
): Promise<Round & { settled: boolean }> {
  const situation = await situationOf({
    source,
    project: { ...project, rounds: keptRounds(project) },
  });
  const { graph, pool, round, awaited } = situation;
  const { target, total, strategy } = project.settings;
  const budgets = budgetsOf(situation, project.settings);
  const atLab = degrees(graph, awaited);
  const limits = new Map(
    [...budgets].map(([label, own]) => [label, own + atLab[graph.vertexOf(label)]]),
  );
  const made = await plan(graph, {
    ...round,
    participants: round.participants?.map((own) => ({ ...own, budget: undefined })),
    limits,
    total: total === undefined ? undefined : total + awaited.length,
    target,
    strategy,
    samples: target === undefined ? 0 : undefined,
    onProgress: throttled(onProgress),
  });

  const edges: number[] = [];
  const isAwaited = new Set(awaited);
  for (const edge of made.edges) {
    const ends = [graph.label(graph.sources[edge]), graph.label(graph.targets[edge])];
    if (isAwaited.has(edge) || edges.length === total || ends.some((end) => budgets.get(end) === 0))
      continue;
    edges.push(edge);
    for (const end of ends) budgets.set(end, (budgets.get(end) ?? Infinity) - 1);
  }
  const tests = edgeRecords(pool, edges).map((record): Test => ({ ...record, id: newId() }));
  return {
    tests,
    strategy: made.strategy,
    budget: made.budget ?? project.settings.budget,
    settled: made.settled,
  };
}

/** The budget of everyone who has one. */
function budgetsOf(
  { graph, pool: { partners }, market }: Situation,
  settings: Budget,
): Map<Label, number> {
  const budgets = new Map<Label, number>();
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const isDonor = partners && partners[vertex] !== vertex;
    const usual = isDonor
      ? settings.donorBudget
      : settings.target === undefined
        ? settings.budget
        : undefined;
    if (usual !== undefined) budgets.set(graph.label(vertex), usual);
  }
  for (const { vertex, budget } of market.participants ?? [])
    if (budget !== undefined) budgets.set(vertex, budget);
  return budgets;
}

export async function outlookOf(workload: Workload): Promise<Outlook> {
  const { graph, round, awaited } = await situationOf(workload);
  return { estimate: await evaluate(graph, awaited, round), edges: awaited };
}

/** Each strategy at one budget, in a first round. */
export async function compareAt(workload: Workload, budget: number): Promise<Comparison> {
  const situation = await situationOf(workload);
  const { graph, market, kind } = situation;
  const { total, donorBudget } = workload.project.settings;
  return compare(graph, {
    ...market,
    budgets: [budget],
    total,
    limits: budgetsOf(situation, { donorBudget, strategy: "auto" }),
    // `auto` nearly always is one of the first two, and the third is for later rounds.
    strategies: strategiesFor(kind).filter(
      (name) => !["gain", "priced", "optimistic"].includes(name),
    ),
    precision: kind === "exchange" ? undefined : 0.005,
  });
}

/** Results for the awaited tests. Each has its own coin, so a test turns out the same in any round. */
export async function invent(workload: Workload, seed: number): Promise<Test[]> {
  const { graph, tests, awaited } = await situationOf(workload);
  return awaited.map((edge) => {
    const test = tests.get(edge) as Test;
    const passes = new RandomStream(seed, keyOf(test)).uniform(0, 0) < graph.probabilities[edge];
    return { ...test, result: passes ? "pass" : "fail", isInvented: true };
  });
}

function throttled(report: (progress: Progress) => void): (progress: Progress) => void {
  let next = 0;
  return (progress) => {
    if (performance.now() < next) return;
    next = performance.now() + PROGRESS_MILLISECONDS;
    report(progress);
  };
}
