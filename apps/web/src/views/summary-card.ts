import { counted } from "@stochmatch/graph/internal";
import type { Figure, Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import type { Playground } from "../state/playground.ts";

export function summaryCard(
  { figures: { outlook, standing } }: Playground,
  { rounds, settings }: Project,
): TemplateResult | typeof nothing {
  const round = rounds.at(-1);
  if (!round) return nothing;
  const { awaitedCount = 0, lastRound } = standing.value ?? {};
  const origin = round.strategy ? `by the ${round.strategy} strategy` : "from a file";
  const isForTarget = settings.target !== undefined && round.isDraft;
  return html`<section class="card" id="summary" aria-live="polite" aria-busy=${outlook.state === "working"}>
    <h2>Round ${rounds.length} <span class="quiet">${round.isDraft ? "A draft: it follows the budget until you mark or download it." : ""}</span></h2>
    <div class="figures">
      ${outlook.value ? outlook.value.figures.map((each) => figure(each)) : outlook.state === "working" ? html`<div class="estimate"><strong>…</strong>measuring the plan</div>` : nothing}
      ${lastRound ? figure({ ...lastRound, remark: `${lastRound.remark}, ${origin}` }, "") : nothing}
    </div>
    ${isForTarget ? html`<p class="quiet">The least budget that meets the aim is ${round.budget}.</p>` : nothing}
    ${
      outlook.value && (rounds.length > 1 || awaitedCount < round.tests.length)
        ? html`<p class="quiet">Given the results so far${awaitedCount > 0 ? `, and counting the ${counted(awaitedCount, "test")} without one` : ""}.</p>`
        : nothing
    }
    ${outlook.problem ? html`<p role="alert">${outlook.problem}</p>` : nothing}
  </section>`;
}

function figure({ value, label, remark }: Figure, kind = "estimate"): TemplateResult {
  return html`<div class=${kind}><strong>${value}</strong>${label} <div class="quiet">${remark}</div></div>`;
}
