import * as Plot from "@observablehq/plot";
import type { ComparedPlan } from "@stochmatch/sparsifier";
import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { CURVE_BUDGETS, type OpenPool, type Playground } from "../state/playground.ts";
import { percent } from "./format.ts";

export function curveCard(app: Playground, { curve, isCurveRunning }: OpenPool): TemplateResult {
  const done = new Set(curve.map(({ budget }) => budget)).size;
  const isNarrow = window.innerWidth < 520;
  const control = isCurveRunning
    ? html`<progress aria-label="Budgets measured" max=${CURVE_BUDGETS.length} value=${done}></progress>
        <button @click=${() => app.cancelCurve()}>Stop</button>`
    : html`<button @click=${() => app.drawCurve()}>Measure the budgets</button>`;
  return html`<section class="card" id="curve" aria-labelledby="curve-title">
    <h2 id="curve-title">What each budget buys in one round</h2>
    ${guard([curve, curve.length, isNarrow], () => (curve.length > 0 ? chart(curve, isNarrow) : nothing))}
    ${done < CURVE_BUDGETS.length ? html`<div class="row spread">${control}</div>` : nothing}
  </section>`;
}

function chart(curve: readonly ComparedPlan[], isNarrow: boolean): Element {
  const series = { x: "budget", y: "ratio" };
  const best = curve.filter(({ strategy }) => strategy === "auto");
  const describe = ({ strategy, budget, ratio, tests }: ComparedPlan): string =>
    `${strategy} at ${budget}: ${percent(ratio)} with ${tests} tests`;
  return Plot.plot({
    width: isNarrow ? 310 : 420,
    height: isNarrow ? 280 : 400,
    marginTop: 30,
    marginBottom: 40,
    marginLeft: 46,
    style: { fontSize: "12px", width: "100%" },
    ariaLabel: best.map(describe).join("; "),
    x: {
      label: "Tests per participant",
      domain: [1, Math.max(...CURVE_BUDGETS)],
      ticks: CURVE_BUDGETS,
      tickFormat: "d",
      labelAnchor: "center",
      inset: 8,
    },
    y: { label: "Share of the best possible weight", grid: true, nice: true, tickFormat: ".0%" },
    color: {
      legend: true,
      domain: [...new Set(curve.map(({ strategy }) => strategy))],
      range: ["#0b5cad", "#009e73", "#cc79a7", "#d55e00", "#e69f00", "#56b4e9", "#999999"],
    },
    marks: [
      Plot.ruleY([1], { stroke: "#556170", strokeDasharray: "4 4" }),
      Plot.lineY(curve, { ...series, stroke: "strategy", strokeWidth: 1.5 }),
      Plot.lineY(best, { ...series, stroke: "strategy", strokeWidth: 3.5 }),
      Plot.dot(curve.toReversed(), { ...series, fill: "strategy", title: describe, tip: true }),
    ],
  });
}
