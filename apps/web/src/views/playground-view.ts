import type { Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import type { Intake } from "../state/intake.ts";
import type { Playground } from "../state/playground.ts";
import { floatingMessages, standingMessages } from "./messages.ts";
import { ParticipantDialog } from "./participant-dialog.ts";
import { curveCard } from "./pictures/curve-card.ts";
import { PictureCard } from "./pictures/picture-card.ts";
import { previewCard } from "./preview-card.ts";
import { projectBar } from "./project-bar.ts";
import { MatchingStep } from "./steps/matching-step.ts";
import { ParticipantsCard } from "./steps/participants-card.ts";
import { budgetCard, summaryCard } from "./steps/plan-step.ts";
import { poolCard, rulesCard } from "./steps/pool-step.ts";
import { ResultsStep } from "./steps/results-step.ts";
import { stepBar } from "./steps/step-bar.ts";
import { testDialog } from "./test-dialog.ts";
import { type Ledger, ledgerOf } from "./test-rows.ts";

const WELCOME =
  "This is an example. Each possible match needs a costly test, such as an interview, and a few well-chosen tests give nearly the matching that testing everything would. Open a file to plan for your own pool.";

/** The page follows the work: the pool, the plan, the results and the matching, one step at a time. */
export class PlaygroundView {
  readonly #app: Playground;
  readonly #intake: Intake;
  readonly #participants: ParticipantsCard;
  readonly #picture: PictureCard;
  readonly #results: ResultsStep;
  readonly #matching: MatchingStep;
  readonly #participant: ParticipantDialog;

  constructor(app: Playground, intake: Intake, redraw: () => void) {
    this.#app = app;
    this.#intake = intake;
    this.#participants = new ParticipantsCard(app, redraw);
    this.#picture = new PictureCard(app, redraw);
    this.#results = new ResultsStep(app, intake, redraw);
    this.#matching = new MatchingStep(app, redraw);
    this.#participant = new ParticipantDialog(app, redraw);
  }

  view(): TemplateResult {
    const app = this.#app;
    return html`<main class="workspace ${app.project?.simulation ? "simulated" : ""}">
      ${standingMessages(app)}${this.#content()}${floatingMessages(app)}
    </main>`;
  }

  #content(): TemplateResult {
    const [app, intake] = [this.#app, this.#intake];
    const open = app.projects.current;
    if (intake.preview)
      return previewCard(
        intake,
        intake.preview,
        open?.project,
        app.activity.reading.busy !== undefined,
      );
    if (!open) return poolCard(app, intake);
    const { project } = open;
    const standing = app.figures.standing.value;
    const ledger = ledgerOf(project, standing);
    const { participant, test } = app.screen;
    const row = test === undefined ? undefined : ledger.rows.find(({ id }) => id === test);
    const names = standing?.names ?? [];
    return html`${projectBar(app, intake, open)}${stepBar(app, project, ledger)}${this.#step(project, ledger)}
      ${participant === undefined ? nothing : this.#participant.view(project, ledger, participant)}
      ${row ? testDialog(app, row) : nothing}
      <datalist id="names">${guard([project.poolId, names.length], () => names.map((name) => html`<option value=${name}></option>`))}</datalist>`;
  }

  #step(project: Project, ledger: Ledger): unknown {
    const app = this.#app;
    switch (app.screen.step) {
      case "Pool":
        return html`${poolCard(app, this.#intake)}
          <div class="beside">${rulesCard(app, project)}${this.#participants.view(project, ledger)}</div>`;
      case "Plan":
        return html`${app.projects.current?.id.startsWith("example-") ? html`<p class="quiet">${WELCOME}</p>` : nothing}
          <div class="beside">${budgetCard(app, project)}${summaryCard(app, project)}</div>
          ${this.#picture.view(ledger)}${project.lostFingerprint ? nothing : curveCard(app)}`;
      case "Results":
        return this.#results.view(project);
      case "Matching":
        return html`${this.#matching.view(project, ledger)}${this.#picture.view(ledger)}`;
    }
  }
}
