import type { Graph } from "@stochmatch/graph";
import type { ComparedPlan, Comparison, Plan } from "@stochmatch/sparsifier";
import {
  assumptionsOfPlan,
  bestPossible,
  describeBound,
  describeCautious,
  describeSamples,
  estimateFigures,
  rounded,
  sizeFigure,
  withOwnEstimate,
  wordsFor,
} from "@stochmatch/workflow/internal";
import { curveSection } from "./curve.js";
import { worklist } from "./edge-tables.js";
import { html } from "./markup.js";
import { headline, page, type ReportOptions } from "./page.js";
import { groupTable, matchedSoFar, participantTable } from "./participants.js";
import { strategyLook } from "./strategies.js";

function defineBest(options: ReportOptions): string {
  return `T${bestPossible(options).slice(1)} is what a matching would reach, on average, if every match were tested.`;
}

/**
 * The options of {@link planReport}.
 *
 * @category Write a report
 */
export interface PlanReportOptions extends ReportOptions {
  /** Other budgets and strategies, for the curve. Without them, the curve is left out. */
  readonly comparison?: Comparison;
}

/**
 * A plan as one HTML page, with a worklist to print. It needs no other file and runs no script, and
 * all text is escaped.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([
 *   { source: "ann", target: "bo", weight: 3, probability: 0.5 },
 *   { source: "bo", target: "cy", weight: 4, probability: 0.8 },
 * ]);
 * const page = planReport(graph, await plan(graph, { budget: 3 }), { title: "Spring round" });
 * ```
 *
 * @category Write a report
 */
export function planReport(graph: Graph, plan: Plan, given: PlanReportOptions = {}): string {
  const options = withListedResults(given);
  const { edges, estimate, strategy, seed, settled } = plan;
  const { comparison } = options;
  const figures = [
    ...(estimate ? estimateFigures(estimate, options) : []),
    sizeFigure(graph, options, edges),
  ];
  const findings = html`${headline(figures)}
<p>${settled && "More tests can no longer help."}
${estimate ? `${defineBest(options)} Its weight here is ${rounded(estimate.omniscient)}, over ${describeSamples(estimate)}.` : "The plan's quality was not estimated."}
${estimate ? describeCautious(estimate, options) : ""} ${describeBound(estimate)} The tests were chosen with seed ${seed} by the ${strategy} strategy, which ${strategyLook(strategy).meaning}.</p>
${groupTable(estimate?.groups, options)}
${comparison && curveSection({ ...comparison, plans: withOwnEstimate(comparison.plans, edges, estimate) }, options)}`;
  const matched = matchedSoFar(graph, options);
  const lists = html`<section class="sheet"><h2>Worklist</h2>
<p class="quiet">${options.title && `${options.title}. `}Priority 1 is the most useful. The probability is that of passing the test.</p>
${worklist(graph, edges, options)}</section>
<h2>Each participant's tests</h2>
${participantTable(graph, edges, options, { isRanked: true, matched })}`;
  return page(
    "Test plan",
    graph,
    { findings, assumptions: assumptionsOfPlan(options), lists },
    options,
  );
}

/**
 * A comparison as one self-contained HTML page. For each budget it lists the first strategy's
 * tests, unless another strategy's are clearly better.
 *
 * @category Write a report
 */
export function comparisonReport(
  graph: Graph,
  comparison: Comparison,
  given: ReportOptions = {},
): string {
  const options = withListedResults(given);
  const best = new Map<number | null, ComparedPlan>();
  for (const plan of comparison.plans) {
    if (plan.low > (best.get(plan.budget)?.high ?? -1)) best.set(plan.budget, plan);
  }
  const matched = matchedSoFar(graph, options);
  const tests = [...best.values()].map(
    ({ budget, strategy, edges }) =>
      html`<h3>Budget ${budget ?? 0}, by ${strategy}</h3>${participantTable(graph, edges, options, { isRanked: false, matched })}`,
  );
  const findings = html`<p>A budget is the most tests for one ${wordsFor(options).participant}. ${defineBest(options)}</p>${curveSection(comparison, options)}`;
  const lists = html`<section class="sheet"><h2>Each participant's tests</h2>${tests}</section>`;
  return page(
    "Budgets and strategies",
    graph,
    { findings, assumptions: assumptionsOfPlan(options), lists },
    options,
  );
}

/** Copies the results into arrays, because a page reads them twice and they may be iterators. */
function withListedResults<Options extends ReportOptions>(options: Options): Options {
  const { passed = [], failed = [] } = options.results ?? {};
  return { ...options, results: options.results && { passed: [...passed], failed: [...failed] } };
}
