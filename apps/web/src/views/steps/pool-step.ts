import { counted } from "@stochmatch/graph/internal";
import type { Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { changeSettings } from "../../project/edits.ts";
import { EXAMPLES } from "../../state/examples.ts";
import type { Intake } from "../../state/intake.ts";
import type { Playground } from "../../state/playground.ts";
import type { Standing } from "../../worker/standing.ts";
import { button, fileButton, fileInput } from "../controls.ts";
import { OWN_VALUES, type OwnValue, ownValueFields, settingFields } from "../setting-field.ts";

export function poolCard(app: Playground, intake: Intake): TemplateResult {
  const workload = app.projects.current?.workload;
  const standing = app.figures.standing.value;
  const findings =
    standing?.findings.toSorted((one, other) => +other.isWarning - +one.isWarning) ?? [];
  return html`<section class="card" id="pool" aria-labelledby="pool-title">
    <div class="row spread"><h1 id="pool-title">Who might be matched</h1>
      ${workload ? button("Next: the plan", () => app.screen.go("Plan"), { kind: "primary" }) : nothing}</div>
    ${
      workload && standing
        ? html`<p id="overview"><strong>${workload.source.files[0].name}</strong> has
          ${counted(standing.names.length, "participant")} and ${counted(standing.edgeCount, "possible match")}.</p>
          ${findings.map(({ text, isWarning }) => html`<p class=${isWarning ? "warning" : "quiet"}>${isWarning ? html`<strong>Check this:</strong> ` : nothing}${text}</p>`)}`
        : html`<p>A pool is a table with a row for each possible match: the two names, what the match is worth, and the probability that its test passes.</p>`
    }
    <label class="drop"><span><u>Choose a file</u>, or drop it anywhere: a pool, details of participants, results or a saved project. It stays in this browser.</span>
      ${fileInput((files) => intake.receive(files))}
    </label>
    <div class="row spread">
      ${workload ? fileButton("Learn probabilities from past results", (files) => intake.receive(files, "history")) : nothing}
      <div class="row" role="group" aria-label="Examples"><span class="quiet">Examples:</span>${EXAMPLES.map((name) => button(name, () => app.openExample(name)))}</div>
    </div>
  </section>`;
}

/** What makes a matching legal, for everyone who has no value of their own. */
export function rulesCard(app: Playground, project: Project): TemplateResult | typeof nothing {
  const standing = app.figures.standing.value;
  if (!standing) return nothing;
  const field = settingFields(app, project);
  const required = { isRequired: true };
  return html`<section class="card" id="rules" aria-labelledby="rules-title">
    <h2 id="rules-title">The rules for everyone</h2>
    <div class="fields">
      ${
        standing.isExchange
          ? [
              field("maxCycle", "Longest cycle", required),
              field("maxChain", "Longest chain", required),
            ]
          : field("capacity", "Capacity", { ...required, min: 1 })
      }
      ${field("minimum", "Minimum", { placeholder: "0" })}
      ${field("availability", "Probability of staying, %", { ...required, isPercent: true, min: 1 })}
    </div>
    <p class="quiet">${standing.isExchange ? "A minimum of 1 asks for a transplant for as many patients as possible." : "A capacity is the most matches that someone may have, and a minimum the least that they should get."}</p>
    ${sideFields(app, project, standing)}
  </section>`;
}

function sideFields(
  app: Playground,
  { settings }: Project,
  { sides, isExchange }: Standing,
): unknown {
  if (!sides || isExchange) return nothing;
  return ["source", "target"].map((key, end) => {
    const { title, names } = sides[end];
    const values = settings.sides?.[key];
    const change = (step: string, changes: object): unknown =>
      app.revise(step, (project) => {
        const { sides: all } = project.settings;
        return changeSettings({ sides: { ...all, [key]: { ...all?.[key], ...changes } } })(project);
      });
    return html`<details ?open=${values !== undefined}>
      <summary>Only for the side of <bdi>${names[0]}</bdi> (${counted(names.length, "participant")})</summary>
      <div class="fields">${ownValueFields(`each ${title}`, Object.keys(OWN_VALUES) as OwnValue[], values, change)}</div>
    </details>`;
  });
}
