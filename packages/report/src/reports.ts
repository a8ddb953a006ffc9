import type { Graph } from "@stochmatch/graph";
import type { ComparedPlan, Comparison, Evaluation, Plan } from "@stochmatch/sparsifier";
import { curveSection } from "./curve.js";
import { worklist } from "./edge-tables.js";
import {
  amount,
  describeSamples,
  interval,
  isRough,
  noun,
  share,
  withOwnEstimate,
} from "./figures.js";
import { html, type Markup } from "./markup.js";
import { describeBound, describeChances, describeRules, describeWithdrawals } from "./model.js";
import { page, type ReportOptions } from "./page.js";
import { matchedSoFar, participantTable } from "./participants.js";
import { strategyLook } from "./strategies.js";

const BEST_POSSIBLE =
  "The best possible weight is what a matching would reach, on average, if every match were tested.";

/**
 * The options of {@link planReport}.
 *
 * @category Write a report
 */
export interface PlanReportOptions extends ReportOptions {
  /** Other budgets and strategies, for the curve. Without it there is none. */
  readonly comparison?: Comparison;
}

/**
 * A plan as one HTML page, with a worklist to print. It needs no other file and runs no script, and
 * all text is escaped.
 *
 * @example
 * ```ts
 * const page = planReport(graph, await plan(graph, { budget: 3 }), { title: "Spring round" });
 * ```
 *
 * @category Write a report
 */
export function planReport(graph: Graph, plan: Plan, given: PlanReportOptions = {}): string {
  const options = withListedResults(given);
  const { edges, maxDegree, estimate, strategy, seed, settled } = plan;
  const { comparison } = options;
  const findings = html`<div class="figures">
${estimate !== null && headline(estimate)}
${estimate?.matches !== undefined && html`<p><strong>${amount(Number(estimate.matches.toPrecision(3)))}</strong> matches are expected <small>with a weight of ${amount(estimate.planned)}</small></p>`}
<p><strong>${amount(edges.length)}</strong> ${noun(edges.length, "test")}, of ${amount(graph.edgeCount)} possible <small>at most ${maxDegree} for any one participant</small></p></div>
<p>${settled && "More tests can no longer help."}
${estimate ? `${BEST_POSSIBLE} Here it is ${amount(estimate.omniscient)}, over ${describeSamples(estimate)}.` : "The plan's quality was not estimated."}
${describeBound(estimate)} The tests were chosen with seed ${seed} by the ${strategy} strategy, which ${strategyLook(strategy).meaning}.</p>
${comparison && curveSection({ ...comparison, plans: withOwnEstimate(comparison.plans, edges, estimate) })}`;
  const matched = matchedSoFar(graph, options);
  const lists = html`<section class="sheet"><h2>Worklist</h2>
<p class="quiet">${options.title && `${options.title}. `}Priority 1 is the most useful. The chance is that of passing.</p>
${worklist(graph, edges, options)}</section>
<h2>Each participant's tests</h2>
${participantTable(graph, edges, options, { isRanked: true, matched })}`;
  return page(
    "Test plan",
    graph,
    { findings, assumptions: describeModel(options), lists },
    options,
  );
}

/**
 * A comparison as one such page. At each budget it lists the first strategy's tests, unless another's are clearly better.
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
  const findings = html`<p>A budget is the most tests for one participant. ${BEST_POSSIBLE}</p>${curveSection(comparison)}`;
  const lists = html`<section class="sheet"><h2>Each participant's tests</h2>${tests}</section>`;
  return page(
    "Budgets and strategies",
    graph,
    { findings, assumptions: describeModel(options), lists },
    options,
  );
}

/** An iterator can be read only once, and a page needs the results twice. */
function withListedResults<Options extends ReportOptions>(options: Options): Options {
  const { passed = [], failed = [] } = options.results ?? {};
  return { ...options, results: options.results && { passed: [...passed], failed: [...failed] } };
}

function describeModel(options: ReportOptions): string[] {
  return [...describeRules(options), ...describeChances(options), ...describeWithdrawals(options)];
}

function headline(estimate: Evaluation): Markup {
  const [figure, remark] = isRough(estimate)
    ? [interval(estimate), "95% interval. Sampling stopped short of the usual precision."]
    : [
        share(estimate.ratio),
        estimate.samples === 0 ? "worked out exactly" : `95% interval ${interval(estimate)}`,
      ];
  return html`<p><strong>${figure}</strong> of the best possible weight is expected <small>${remark}</small></p>`;
}
