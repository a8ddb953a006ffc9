import * as Plot from "@observablehq/plot";
import { amount, sentence } from "@stochmatch/graph/internal";
import type { FittedPool } from "@stochmatch/workflow";
import {
  describeClustering,
  describeInfluence,
  describeValidation,
  percent,
} from "@stochmatch/workflow/internal";
import { chart } from "./chart.js";
import { html, type Markup, table } from "./markup.js";
import { headline, page, type ReportOptions } from "./page.js";
import { strategyLook } from "./strategies.js";

const ASSUMPTIONS = [
  "The pool's tests are taken to be like the past ones. If only promising pairs were tested then, the probabilities of the others may be too high.",
  "The model is a logistic regression. Each column moves the odds of passing by itself, and a number does so in one direction.",
];

/**
 * What `fitPool` has learnt as one HTML page, with a chart of predicted against real pass rates.
 *
 * @example
 * ```ts
 * const read = async (name) => ({ name, content: await readFile(name) });
 * const [pool, history] = [await read("pool.csv"), await read("past.csv")];
 * const page = fitReport(await fitPool({ pool, history }), { title: "Spring round" });
 * ```
 *
 * @category Write a report
 */
export function fitReport(fitted: FittedPool, options: ReportOptions = {}): string {
  const { pool, results, passRate, isFlat, influences, validation, clustering, summary } = fitted;
  const figures = [
    { value: amount(results), label: "past tests" },
    { value: percent(passRate), label: "of them passed" },
    ...(clustering === undefined
      ? []
      : [{ value: amount(clustering), label: "clustering of failures" }]),
  ];
  const learnt = isFlat
    ? html`<p>${summary[1].message}</p>`
    : html`<p>For a test that is otherwise average, the probability of passing is:</p>
<ul>${influences.map((own) => html`<li>${describeInfluence(own)}</li>\n`)}</ul>`;
  const findings = html`${headline(figures)}
<h2>What was learnt</h2>${learnt}
${clustering === undefined && html`<p>${sentence(describeClustering(fitted)).message}</p>`}
${validation && html`<h2>How well it predicts</h2><p>${describeValidation(fitted).join(" ")}</p>${calibrationSection(validation.calibration)}`}`;
  return page(
    "Fitted probabilities",
    pool.graph,
    { findings, assumptions: ASSUMPTIONS, lists: "" },
    options,
  );
}

function calibrationSection(bins: NonNullable<FittedPool["validation"]>["calibration"]): Markup {
  const most = Math.max(...bins.flatMap(({ predicted, high }) => [predicted, high]));
  const axis = { domain: [0, most], tickFormat: ".0%", grid: true, nice: true };
  const colour = strategyLook("auto").colour;
  const points = chart({
    width: 480,
    height: 440,
    ariaLabel:
      "Calibration: the real pass rate against the predicted one. The table below has the figures.",
    x: { ...axis, label: "Predicted probability", labelAnchor: "center" },
    y: { ...axis, label: "Share that passed" },
    marks: [
      Plot.line(
        [
          [0, 0],
          [most, most],
        ],
        { strokeDasharray: "4 4" },
      ),
      Plot.ruleX(bins, { x: "predicted", y1: "low", y2: "high", stroke: colour }),
      Plot.dot(bins, { x: "predicted", y: "observed", fill: colour, r: 4 }),
    ],
  });
  const rows = bins.map(({ predicted, observed, low, high, tests }) => [
    percent(predicted),
    html`${percent(observed)}<small>${percent(low, Math.floor)} to ${percent(high, Math.ceil)}</small>`,
    amount(tests),
  ]);
  return html`<h2>Calibration</h2>
<p>The past tests are sorted by the probability that the model gave them without having seen their participants. If the
probabilities are right, each dot lies near the dashed line. The bars are 95% intervals.</p>
${points}${table(["Predicted", "Passed", "Tests"], rows)}`;
}
