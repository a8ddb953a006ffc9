import { amount, counted, interval, isRough, noun, share } from "@stochmatch/report/internal";
import type { Evaluation } from "@stochmatch/sparsifier";
import { html, nothing, type TemplateResult } from "lit-html";
import type { Project, Round } from "../project/project.ts";
import { withoutFlags } from "../settings-names.ts";
import type { Playground } from "../state/playground.ts";

export function summaryCard(
  { figures: { outlook, standing } }: Playground,
  { rounds, settings }: Project,
): TemplateResult | typeof nothing {
  const round = rounds.at(-1);
  if (!round) return nothing;
  const { edgeCount = 0, awaitedCount = 0, kind } = standing.value ?? {};
  const outcome = kind === "exchange" ? "transplants" : "matches";
  const origin = round.strategy ? `by the ${round.strategy} strategy` : "from a file";
  const isForTarget = settings.target !== undefined && round.isDraft;
  return html`<section class="card" id="summary" aria-live="polite" aria-busy=${outlook.state === "working"}>
    <h2>Round ${rounds.length} <span class="quiet">${round.isDraft ? "A draft: it follows the budget until you mark or download it." : ""}</span></h2>
    <div class="figures">
      ${outlook.value ? estimateFigures(outlook.value.estimate, outcome) : outlook.state === "working" ? html`<div class="estimate"><strong>…</strong>measuring the plan</div>` : nothing}
      <div><strong>${amount(round.tests.length)}</strong>${noun(round.tests.length, "test")} of ${amount(edgeCount)} possible
        <div class="quiet">${mostForOne(round)} at most for one${kind === "exchange" ? " patient" : ""}, ${origin}</div></div>
    </div>
    ${isForTarget ? html`<p class="quiet">The least budget that meets the aim is ${round.budget}.</p>` : nothing}
    ${
      outlook.value && (rounds.length > 1 || awaitedCount < round.tests.length)
        ? html`<p class="quiet">Given the results so far${awaitedCount > 0 ? `, and counting the ${counted(awaitedCount, "test")} without one` : ""}.</p>`
        : nothing
    }
    ${outlook.problem ? html`<p role="alert">${withoutFlags(outlook.problem)}</p>` : nothing}
  </section>`;
}

function estimateFigures(estimate: Evaluation, outcome: string): TemplateResult {
  const { ratio, samples, matches, planned, omniscient, omniscientIsBound } = estimate;
  const basis =
    samples === 0
      ? "worked out exactly"
      : isRough(estimate)
        ? "a 95% interval, too wide for one figure"
        : `95% interval ${interval(estimate)}`;
  return html`<div class="estimate"><strong>${isRough(estimate) ? interval(estimate) : share(ratio)}</strong>of the best possible weight expected
      <div class="quiet">${basis}${omniscientIsBound ? ", and perhaps understated" : ""}</div></div>
    <div class="estimate"><strong>${amount(Number(matches.toPrecision(3)))}</strong>${outcome} expected
      <div class="quiet">weight ${amount(planned)}, of ${amount(omniscient)} with every test</div></div>`;
}

/** In an exchange only the patients count, as it is their budget. */
function mostForOne({ tests }: Round): number {
  const counts = new Map<string, number>();
  for (const { source, target, partner } of tests) {
    for (const name of partner === undefined ? [source, target] : [target])
      counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts.values()].reduce((most, count) => Math.max(most, count), 0);
}
