import { sentence } from "@stochmatch/graph/internal";
import { edgeRecords } from "@stochmatch/io";
import type { Comparison, Evaluation } from "@stochmatch/sparsifier";
import { type Progress, RandomStream } from "@stochmatch/stochastic";
import {
  describeEmptyPlan,
  estimateFigures,
  type Figure,
  keyOf,
  type Round,
  type Test,
  usualRivals,
  type Workload,
} from "@stochmatch/workflow/internal";
import { newId } from "../project/new-id.ts";
import { withControls } from "../settings-names.ts";
import { marketOf } from "./markets.ts";

const PROGRESS_MILLISECONDS = 100;
/** Enough for a chart, and four times as quick as the usual precision of a matching. */
const CHART_PRECISION = 0.005;

/** What to expect once the tests that are awaited have been run, given the results so far. */
export interface Outlook {
  readonly estimate: Evaluation;
  readonly figures: readonly Figure[];
  readonly edges: readonly number[];
}

/** The next round, and if it is empty the reason. */
export async function planRound(
  workload: Workload,
  onProgress: (progress: Progress) => void,
): Promise<Round & { whyEmpty: string[] }> {
  const market = await marketOf(workload);
  // The outlook measures the plan, unless a target needs that now.
  const samples = workload.project.settings.target === undefined ? 0 : undefined;
  const plan = await market.plan({ samples, onProgress: throttled(onProgress) });
  return {
    tests: edgeRecords(market.pool, plan.edges).map((record): Test => ({ ...record, id: newId() })),
    strategy: plan.strategy,
    budget: plan.budget,
    whyEmpty: describeEmptyPlan(market.situation, plan).map(sentence).map(withControls),
  };
}

export async function outlookOf(workload: Workload): Promise<Outlook> {
  const market = await marketOf(workload);
  const { summary, findings, ...estimate } = await market.evaluate();
  const figures = estimateFigures(estimate, market.options);
  return { estimate, figures, edges: market.situation.planned };
}

/** Each strategy at one budget, in a first round. */
export async function compareAt(workload: Workload, budget: number): Promise<Comparison> {
  const market = await marketOf(beforeTests(workload));
  const strategies = usualRivals(market.strategies);
  const precision = market.pool.partners ? undefined : CHART_PRECISION;
  const { plans, everything } = await market.compare({ budget, strategies, precision });
  return { plans, everything };
}

export function beforeTests({ project, source }: Workload): Workload {
  return { source, project: { ...project, rounds: [] } };
}

/** Results for the awaited tests. Each has its own coin, so a test turns out the same in any round. */
export async function invent(workload: Workload, seed: number): Promise<Test[]> {
  const { graph, savedTests, planned } = (await marketOf(workload)).situation;
  return planned.map((edge) => {
    const test = savedTests.byEdge.get(edge) as Test;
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
