import * as Plot from "@observablehq/plot";
import { counted } from "@stochmatch/graph/internal";
import type { Comparison, MarketOptions } from "@stochmatch/sparsifier";
import {
  bestPossible,
  describeBound,
  describeSamples,
  interval,
  percent,
  wordsFor,
} from "@stochmatch/workflow/internal";
import { chart } from "./chart.js";
import { html, type Markup, table } from "./markup.js";
import { strategyLook } from "./strategies.js";

/** Share against budget for each strategy, as a chart and as a table. */
export function curveSection({ plans, everything }: Comparison, options: MarketOptions): Markup {
  const { participant } = wordsFor(options);
  const strategies = [...new Set(plans.map(({ strategy }) => strategy))];
  const budgets = [...new Set(plans.map(({ budget }) => budget ?? 0))];
  const colourOf = (strategy: string): string => strategyLook(strategy).colour;
  // The first strategy is drawn last, so that another with the same figures does not hide it.
  const points = plans.toSorted(
    (a, b) => strategies.indexOf(b.strategy) - strategies.indexOf(a.strategy),
  );
  const curves = chart({
    ariaLabel: `The share of ${bestPossible(options)} against the budget. The table below has the figures.`,
    x: {
      label: `Tests per ${participant}`,
      ticks: budgets,
      tickFormat: "d",
      labelAnchor: "center",
      inset: 12,
    },
    y: { label: `Share of ${bestPossible(options)}`, tickFormat: ".0%", grid: true, nice: true },
    color: { domain: strategies, range: strategies.map(colourOf) },
    marks: [
      Plot.ruleY([1], { strokeDasharray: "4 4" }),
      Plot.lineY(points, {
        x: "budget",
        y: "ratio",
        z: "strategy",
        stroke: "strategy",
        strokeWidth: 2,
      }),
      Plot.dot(points, { x: "budget", y: "ratio", fill: "strategy" }),
    ],
  });
  const rows = strategies.map((strategy) => [
    html`<span class="swatch" style="background:${colourOf(strategy)}"></span>${strategy}<small>${strategyLook(strategy).meaning}</small>`,
    ...plans
      .filter((plan) => plan.strategy === strategy)
      .map(
        (plan) =>
          html`${percent(plan.ratio)}<small>${interval(plan)}<br>${counted(plan.tests, "test")}</small>`,
      ),
  ]);
  const samples = Math.min(everything.samples, ...plans.map((plan) => plan.samples));
  return html`<h2>What each budget buys</h2>
${curves}
${table(["Strategy", ...budgets.map((budget) => `Budget ${budget}`)], rows, "curve")}
<p>Testing everything, the dashed line, takes ${counted(everything.tests, "test")}. Each plan was measured on
${describeSamples({ samples })}${samples > 0 && " or more"}, and the intervals are at 95%. ${describeBound(everything)}</p>`;
}
