import type * as PlotModule from "@observablehq/plot";
import { strategyLook } from "@stochmatch/report/internal";
import type { ComparedPlan } from "@stochmatch/sparsifier";
import { percent } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { until } from "lit-html/directives/until.js";
import { downloadComparison } from "../../state/downloads.ts";
import { CURVE_BUDGETS } from "../../state/figures.ts";
import type { Playground } from "../../state/playground.ts";
import { button } from "../controls.ts";

export function curveCard(app: Playground): TemplateResult {
  const { curve, comparison } = app.figures;
  const plans = comparison?.plans ?? [];
  const done = new Set(plans.map(({ budget }) => budget)).size;
  const isNarrow = window.innerWidth < 520;
  const then = (act: () => unknown) => (): void => {
    act();
    app.activity.changed();
  };
  const control = {
    working: html`<progress aria-label="Budgets measured" max=${CURVE_BUDGETS.length} value=${done}></progress>${button(
      "Stop",
      then(() => curve.stop()),
    )}`,
    idle: button(
      "Compare budgets",
      then(() => curve.start()),
    ),
    done: html`<span class="quiet">The report explains each strategy.</span>${button("Download the report", () => downloadComparison(app))}`,
  }[curve.state];
  return html`<section class="card" id="curve" aria-labelledby="curve-title">
    <h2 id="curve-title">What other budgets would buy in a first round</h2>
    ${guard([plans.map(({ ratio }) => ratio).join(), isNarrow], () => (plans.length > 0 ? until(import("@observablehq/plot").then((Plot) => chart(Plot, plans, isNarrow))) : nothing))}
    ${plans.length === 0 && curve.state === "idle" ? html`<p class="quiet">This plans five budgets with each strategy, which can take a while.</p>` : nothing}
    ${curve.problem ? html`<p role="alert">${curve.problem}</p>` : nothing}
    <div class="row spread">${control}</div>
  </section>`;
}

function chart(
  Plot: typeof PlotModule,
  curve: readonly ComparedPlan[],
  isNarrow: boolean,
): Element {
  const series = { x: "budget", y: "ratio", z: "strategy" };
  const best = curve.filter(({ strategy }) => strategy === "auto");
  const strategies = [...new Set(curve.map(({ strategy }) => strategy))];
  const describe = ({ strategy, budget, ratio, tests }: ComparedPlan): string =>
    `${strategy} at ${budget}: ${percent(ratio)} with ${tests} tests`;
  return Plot.plot({
    width: isNarrow ? 310 : 640,
    height: isNarrow ? 280 : 340,
    marginTop: 30,
    marginBottom: 40,
    marginLeft: 46,
    style: { fontSize: "12px", maxWidth: "100%" },
    ariaLabel: best.map(describe).join("; "),
    x: {
      label: "Tests per participant",
      domain: [1, Math.max(...CURVE_BUDGETS)],
      ticks: CURVE_BUDGETS,
      tickFormat: "d",
      labelAnchor: "center",
      inset: 8,
    },
    y: { label: "Share of the best possible", grid: true, nice: true, tickFormat: ".0%" },
    color: {
      legend: true,
      domain: strategies,
      range: strategies.map((name) => strategyLook(name).colour),
    },
    marks: [
      Plot.ruleY([1], { stroke: "currentColor", strokeDasharray: "4 4" }),
      Plot.lineY(curve, { ...series, stroke: "strategy", strokeWidth: 1.5 }),
      Plot.lineY(best, { ...series, stroke: "strategy", strokeWidth: 3.5 }),
      Plot.dot(curve.toReversed(), { ...series, fill: "strategy", title: describe, tip: true }),
    ],
  });
}
