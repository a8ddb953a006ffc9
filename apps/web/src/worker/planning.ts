import { sentence } from "@stochmatch/graph/internal";
import { edgeRecords } from "@stochmatch/io";
import type { Comparison, Evaluation, Plan } from "@stochmatch/sparsifier";
import { type Progress, RandomStream } from "@stochmatch/stochastic";
import {
  describeEmptyPlan,
  estimateFigures,
  type Figure,
  keyOf,
  type Round,
  remarksOnEstimate,
  type Test,
  usualRivals,
  type Workload,
} from "@stochmatch/workflow/internal";
import { newId } from "../project/new-id.ts";
import { withControls } from "../settings-names.ts";
import { marketOf } from "./markets.ts";

const PROGRESS_MILLISECONDS = 100;
/** From so many possible matches on, a plan takes long enough for a quick one to be shown first. */
const SLOW_EDGES = { matching: 5000, exchange: 400 };
/** Enough for a chart, and four times as quick as the usual precision of a matching. */
const CHART_PRECISION = 0.005;

/** What to expect once the tests that are awaited have been run, given the results so far. */
export interface Outlook {
  readonly estimate: Evaluation;
  readonly figures: readonly Figure[];
  readonly remarks: readonly string[];
  readonly edges: readonly number[];
}

/**
 * The next round, and if it is empty the reason.
 *
 * @param onEarly - Is given a quick plan within the same budget, if the best one will take a while.
 */
export async function planRound(
  workload: Workload,
  onProgress: (progress: Progress) => void,
  onEarly?: (round: Round) => unknown,
): Promise<Round & { whyEmpty: string[] }> {
  const market = await marketOf(workload);
  const { target, strategy } = workload.project.settings;
  const roundOf = (plan: Plan): Round => ({
    tests: edgeRecords(market.pool, plan.edges).map((record): Test => ({ ...record, id: newId() })),
    strategy: plan.strategy,
    budget: plan.budget,
  });
  const isSlow =
    market.graph.edgeCount >= SLOW_EDGES[market.pool.partners ? "exchange" : "matching"];
  if (onEarly && isSlow && strategy === "auto" && target === undefined)
    await onEarly(roundOf(await market.plan({ strategy: "iterated", samples: 0 })));

  // The outlook measures the plan, unless a target needs that now.
  const samples = target === undefined ? 0 : undefined;
  const plan = await market.plan({ samples, onProgress: throttled(onProgress) });
  const whyEmpty = describeEmptyPlan(market.situation, plan).map(sentence).map(withControls);
  return { ...roundOf(plan), whyEmpty };
}

export async function outlookOf(workload: Workload): Promise<Outlook> {
  const market = await marketOf(workload);
  const { summary, findings, ...estimate } = await market.evaluate();
  const figures = estimateFigures(estimate, market.options);
  const remarks = remarksOnEstimate(market.situation, estimate).map(sentence).map(withControls);
  return { estimate, figures, remarks, edges: market.situation.planned };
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
