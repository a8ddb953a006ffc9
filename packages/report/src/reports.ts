import type { Graph } from "@stochmatch/graph";
import type { ComparedPlan, Comparison, Evaluation, Plan } from "@stochmatch/sparsifier";
import { curveSection } from "./curve.js";
import { amount, describeSamples, interval, isRough, share } from "./figures.js";
import { html, type Markup } from "./markup.js";
import { describeBound } from "./model.js";
import { page, type ReportOptions } from "./page.js";
import { participantTable } from "./participants.js";

/** The options of {@link planReport}. */
export interface PlanReportOptions extends ReportOptions {
  /** Other budgets and strategies, for the curve. Without it there is none. */
  readonly comparison?: Comparison;
}

/**
 * A plan as one HTML page that needs no other file and runs no script. All text is escaped.
 *
 * @example
 * ```ts
 * const page = planReport(graph, await plan(graph, { budget: 3 }), { title: "Spring round" });
 * ```
 */
export function planReport(graph: Graph, plan: Plan, options: PlanReportOptions = {}): string {
  const { edges, maxDegree, estimate, strategy, seed, settled } = plan;
  const findings = html`<div class="figures">
${estimate !== null && headline(estimate)}
<p><strong>${amount(edges.length)}</strong> tests, of ${amount(graph.edgeCount)} possible</p>
<p><strong>${maxDegree}</strong> tests at most for any one participant</p></div>
<p>${settled && "More tests can no longer help."}
${estimate ? `Expect ${amount(estimate.matches)} matches with a weight of ${amount(estimate.planned)}, against a best possible ${amount(estimate.omniscient)}, over ${describeSamples(estimate)}.` : "The plan's quality was not estimated."}
${describeBound(estimate)} The tests were chosen by the ${strategy} strategy, with seed ${seed}. Priority 1 is the most useful.</p>
${options.comparison && curveSection(options.comparison)}`;
  return page(
    "Test plan",
    graph,
    { findings, tests: participantTable(graph, edges, options, true) },
    options,
  );
}

/** A comparison as one such page. At each budget it lists the first strategy's tests, unless another's are clearly better. */
export function comparisonReport(
  graph: Graph,
  comparison: Comparison,
  options: ReportOptions = {},
): string {
  const best = new Map<number | null, ComparedPlan>();
  for (const plan of comparison.plans) {
    if (plan.low > (best.get(plan.budget)?.high ?? -1)) best.set(plan.budget, plan);
  }
  const tests = [...best.values()].map(
    ({ budget, strategy, edges }) =>
      html`<details><summary>Budget ${budget ?? 0}, by ${strategy}</summary>${participantTable(graph, edges, options, false)}</details>`,
  );
  return page(
    "Budgets and strategies",
    graph,
    { findings: curveSection(comparison), tests },
    options,
  );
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
