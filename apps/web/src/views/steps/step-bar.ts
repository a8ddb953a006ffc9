import { amount, counted } from "@stochmatch/graph/internal";
import { type Project, rounded } from "@stochmatch/workflow/internal";
import { html, type TemplateResult } from "lit-html";
import type { Playground } from "../../state/playground.ts";
import { STEPS, type Step } from "../../state/screen.ts";
import { isAwaited, type Ledger } from "../test-rows.ts";

/** The four steps of the work, each with its state. It never changes its height. */
export function stepBar(app: Playground, project: Project, ledger: Ledger): TemplateResult {
  const states = statesOf(app, project, ledger);
  const item = (step: Step, index: number): TemplateResult =>
    html`<button type="button" id="step-${step.toLowerCase()}" aria-current=${step === app.screen.step ? "step" : "false"} @click=${() => app.screen.go(step)}>
      <strong><span class="wide">${index + 1}. </span>${step}</strong> ${states[step].map((line) => html`<span>${line}</span> `)}</button>`;
  return html`<nav class="steps" aria-label="Steps">${STEPS.map(item)}</nav>`;
}

/** For each step: the gist, which is all that a phone shows, and a detail. */
function statesOf(
  { figures, activity }: Playground,
  { rounds }: Project,
  { rows }: Ledger,
): Record<Step, string[]> {
  const standing = figures.standing.value;
  if (!standing) return { Pool: [], Plan: [], Results: [], Matching: [] };
  const { edgeCount, findings, pairs, weight, words, problem } = standing;
  const warnings = findings.filter(({ isWarning }) => isWarning).length;
  const latest = rounds.at(-1);
  const counting = rows.filter(({ setAside }) => !setAside).length;
  const awaited = rows.filter(isAwaited).length;
  return {
    Pool: [
      warnings > 0 ? `⚠ ${counted(warnings, "warning")}` : "Ready",
      counted(edgeCount, "possible match"),
    ],
    Plan: activity.planning.busy
      ? ["Planning…"]
      : latest
        ? [
            counted(latest.tests.length, words.test),
            `Round ${rounds.length}${latest.isDraft ? ", a draft" : ""}`,
          ]
        : ["None yet"],
    Results: [
      `${amount(counting - awaited)} of ${amount(counting)}`,
      counting === 0
        ? "Plan first"
        : awaited > 0
          ? `${amount(awaited)} still to come`
          : "All are in",
    ],
    Matching: problem
      ? ["⚠ A problem"]
      : [
          counted(pairs.length, words.match),
          `Weight ${rounded(weight)}${awaited > 0 ? " so far" : ""}`,
        ],
  };
}
